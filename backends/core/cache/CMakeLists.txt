vidlang_library(vidlang_cache PRIVATE vidlang_base PkgConfig::xxhash)
