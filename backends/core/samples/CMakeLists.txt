vidlang_library(vidlang_samples PUBLIC vidlang_plan PRIVATE PkgConfig::soxr PkgConfig::kissfft)
# These loops run on every sample, and need the vectoriser.
vidlang_vectorise(vidlang_samples)
