vidlang_library(vidlang_base PUBLIC fmt::fmt PRIVATE PkgConfig::xxhash Threads::Threads)
