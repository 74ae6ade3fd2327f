add_subdirectory(core)
add_subdirectory(farm)

# One file for each subcommand, and their table.
vidlang_library(vidlang_cli
    PUBLIC vidlang_cli_core
    PRIVATE vidlang_farm nlohmann_json::nlohmann_json)

add_subdirectory(program)
add_subdirectory(packaging)
