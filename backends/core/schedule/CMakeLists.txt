vidlang_library(vidlang_schedule PUBLIC vidlang_plan PRIVATE PkgConfig::xxhash)
