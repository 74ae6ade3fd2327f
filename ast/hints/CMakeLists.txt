vidlang_library(vidlang_hints PUBLIC vidlang_check PRIVATE PkgConfig::pcre2)
