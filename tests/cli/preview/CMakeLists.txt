vidlang_subfolders()
vidlang_tests(preview_tests cli vidlang_test_support nlohmann_json::nlohmann_json PkgConfig::httplib)
add_dependencies(preview_tests vidlang)
