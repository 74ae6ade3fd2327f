vidlang_library(vidlang_cache PRIVATE vidlang_schedule PkgConfig::xxhash)
