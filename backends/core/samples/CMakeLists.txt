vidlang_library(vidlang_samples PUBLIC vidlang_plan PRIVATE PkgConfig::soxr)
# These loops run on every sample, and need the vectoriser.
target_compile_options(vidlang_samples PRIVATE -O3)
