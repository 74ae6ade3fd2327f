add_library(vidlang_fuzz_data_target OBJECT)
vidlang_folder_sources(vidlang_fuzz_data_target)
target_link_libraries(vidlang_fuzz_data_target PUBLIC vidlang_data vidlang_native)

if(VIDLANG_FUZZ)
    add_executable(fuzz_data)
    target_link_libraries(fuzz_data PRIVATE vidlang_fuzz_data_target)
    target_link_options(fuzz_data PRIVATE -fsanitize=fuzzer)
endif()
