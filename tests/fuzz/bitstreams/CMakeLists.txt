# Compiled in every build, so that it cannot go stale.
add_library(vidlang_fuzz_bitstreams OBJECT)
vidlang_folder_sources(vidlang_fuzz_bitstreams)
target_link_libraries(vidlang_fuzz_bitstreams PUBLIC vidlang_ffmpeg_bitstreams)

if(VIDLANG_FUZZ)
    add_executable(fuzz_bitstreams)
    target_link_libraries(fuzz_bitstreams PRIVATE vidlang_fuzz_bitstreams)
    target_link_options(fuzz_bitstreams PRIVATE -fsanitize=fuzzer)
endif()
