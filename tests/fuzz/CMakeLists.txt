# A libFuzzer target from source text through to the plan. README.md says how to run it.
option(VIDLANG_FUZZ "Build the fuzzer, which needs Clang and -fsanitize=fuzzer-no-link in CMAKE_CXX_FLAGS" OFF)

# Compiled in every build, so that it cannot go stale.
add_library(vidlang_fuzz_target OBJECT)
vidlang_folder_sources(vidlang_fuzz_target)
target_link_libraries(vidlang_fuzz_target PUBLIC vidlang_sample_host)

if(VIDLANG_FUZZ)
    add_executable(fuzz_script)
    target_link_libraries(fuzz_script PRIVATE vidlang_fuzz_target)
    target_link_options(fuzz_script PRIVATE -fsanitize=fuzzer)
endif()

vidlang_subfolders()
