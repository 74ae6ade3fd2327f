vidlang_tests(api_tests render vidlang_loader vidlang_planner vidlang_test_support)
target_compile_definitions(api_tests PRIVATE VIDLANG_MODULE_DIR="${VIDLANG_MODULE_DIR}")
add_dependencies(api_tests vidlang)
