vidlang_library(vidlang_analysis PUBLIC vidlang_api PRIVATE PkgConfig::ebur128)
