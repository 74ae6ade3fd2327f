vidlang_library(vidlang_cache PRIVATE vidlang_plan PkgConfig::xxhash)
