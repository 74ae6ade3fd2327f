# The target `reference` rewrites the pages that are made from declarations. tests/ast/eval fails when they are stale.
add_executable(write_reference EXCLUDE_FROM_ALL)
vidlang_folder_sources(write_reference)
target_link_libraries(write_reference PRIVATE vidlang_builtins)
add_custom_target(reference COMMAND write_reference ${PROJECT_SOURCE_DIR}/docs VERBATIM)
