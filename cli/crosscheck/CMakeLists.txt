vidlang_library(vidlang_crosscheck PUBLIC vidlang_options)
# These loops run on every pixel and sample.
set_source_files_properties(picture_difference.cpp sound_difference.cpp PROPERTIES COMPILE_OPTIONS -O3)
