# The subcommands around a render, as a user or an editor runs them.
vidlang_tests(tools_tests cli vidlang_test_support nlohmann_json::nlohmann_json PkgConfig::httplib)
add_dependencies(tools_tests vidlang)
