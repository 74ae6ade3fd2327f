vidlang_tests(slurm_tests slurm cli_test_fixture)
add_dependencies(slurm_tests vidlang)
