vidlang_library(vidlang_crosscheck PUBLIC vidlang_options)
# These loops run on every pixel and sample.
set_source_files_properties(video_difference.cpp audio_difference.cpp PROPERTIES COMPILE_OPTIONS -O3)
