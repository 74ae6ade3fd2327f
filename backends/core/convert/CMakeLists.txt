vidlang_library(vidlang_convert PUBLIC vidlang_pixels PRIVATE PkgConfig::zimg)
vidlang_vectorise(vidlang_convert)
