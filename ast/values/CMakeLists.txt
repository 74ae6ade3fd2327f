vidlang_library(vidlang_values PUBLIC vidlang_types vidlang_source PRIVATE PkgConfig::utf8proc)
