vidlang_subfolders()

# grainy_clip.h, which the browser tests use too.
add_library(grainy_clip INTERFACE)

vidlang_tests(ffmpeg_tests render vidlang_test_support)
