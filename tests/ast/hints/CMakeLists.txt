vidlang_tests(hint_tests unit vidlang_sample_host vidlang_test_support)
target_compile_definitions(hint_tests PRIVATE VIDLANG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
