vidlang_tests(types_tests unit vidlang_types)
