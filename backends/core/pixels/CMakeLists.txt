vidlang_library(vidlang_pixels PUBLIC vidlang_plan)
# These loops run on every pixel, and need the vectoriser.
target_compile_options(vidlang_pixels PRIVATE -O3)
