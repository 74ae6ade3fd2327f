vidlang_tests(planner_tests unit vidlang_fakes)
