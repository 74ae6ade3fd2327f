vidlang_subfolders()

vidlang_tests(cli_tests cli vidlang_test_support nlohmann_json::nlohmann_json)

# Kept out of the program's module folder; a test installs it beside a copy of the program.
add_library(stuck_backend MODULE stuck_backend/stuck_backend.cpp)
target_link_libraries(stuck_backend PRIVATE vidlang_api vidlang_warnings)

add_dependencies(cli_tests vidlang manual stuck_backend)
target_compile_definitions(cli_tests PRIVATE
    VIDLANG_VERSION="${PROJECT_VERSION}"
    STUCK_BACKEND="$<TARGET_FILE:stuck_backend>" MANUAL_FOLDER="${PROJECT_BINARY_DIR}/cli/packaging")
