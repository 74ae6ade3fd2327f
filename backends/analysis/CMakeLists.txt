vidlang_library(vidlang_analysis PUBLIC vidlang_plan PRIVATE vidlang_cache PkgConfig::ebur128)
