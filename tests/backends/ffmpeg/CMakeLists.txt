vidlang_subfolders()

vidlang_tests(ffmpeg_tests render vidlang_test_support)
