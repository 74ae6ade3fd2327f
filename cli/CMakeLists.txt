add_subdirectory(posix)
add_subdirectory(console)
add_subdirectory(options)
add_subdirectory(crosscheck)
add_subdirectory(farm)
add_subdirectory(lsp)
add_subdirectory(preview)

# One file for each subcommand, and their table.
vidlang_library(vidlang_cli
    PUBLIC vidlang_options
    PRIVATE vidlang_crosscheck vidlang_dump vidlang_farm vidlang_format vidlang_lsp vidlang_preview nlohmann_json::nlohmann_json)

add_subdirectory(program)
add_subdirectory(packaging)

# `cmake --build build --target parse-tree-pictures` draws the pictures of docs/inspecting.md again.
set(draw_tree vidlang dump tree --format=svg)
add_custom_target(parse-tree-pictures
    COMMAND ${draw_tree} -e "audioTrack |> volume 1.5" > parse-tree-simple.svg
    COMMAND ${draw_tree} -e "audioTrack = [stream, *]" -e "|> crossfade 0.5" -e "|> pitch 1.5" > parse-tree-assignment.svg
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/docs/images VERBATIM)

# `cmake --build build --target tutorial-pictures` draws the pictures of the README and docs/tutorial.md again.
add_custom_target(tutorial-pictures COMMAND ${PROJECT_SOURCE_DIR}/docs/images/make-pictures $<TARGET_FILE:vidlang> VERBATIM)
