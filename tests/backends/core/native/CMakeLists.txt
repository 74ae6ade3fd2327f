vidlang_tests(native_tests unit vidlang_native)
