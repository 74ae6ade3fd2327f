vidlang_library(vidlang_plan PUBLIC vidlang_timeline PRIVATE PkgConfig::xxhash)
