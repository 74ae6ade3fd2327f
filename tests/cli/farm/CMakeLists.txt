vidlang_subfolders()

vidlang_tests(slurm_tests slurm cli_test_fixture)
target_compile_definitions(slurm_tests PRIVATE OTHER_MOUNT="$<TARGET_FILE:other_mount>")
add_dependencies(slurm_tests vidlang other_mount)
