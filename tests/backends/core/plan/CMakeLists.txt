vidlang_tests(plan_tests unit vidlang_fakes)
