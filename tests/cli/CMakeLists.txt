vidlang_subfolders()

# cli_test.h, which the folders below use too.
add_library(cli_test_fixture INTERFACE)
target_link_libraries(cli_test_fixture INTERFACE vidlang_test_support)

vidlang_tests(cli_tests cli cli_test_fixture nlohmann_json::nlohmann_json)

# Kept out of the program's module folder; a test installs it beside a copy of the program.
add_library(stuck_backend MODULE stuck_backend/stuck_backend.cpp)
target_link_libraries(stuck_backend PRIVATE vidlang_api vidlang_warnings)

add_dependencies(cli_tests vidlang manual stuck_backend)
target_compile_definitions(cli_tests PRIVATE
    VIDLANG_VERSION="${PROJECT_VERSION}"
    STUCK_BACKEND="$<TARGET_FILE:stuck_backend>" MANUAL_FOLDER="${PROJECT_BINARY_DIR}/cli/packaging")
