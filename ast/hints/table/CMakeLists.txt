vidlang_library(vidlang_habits PUBLIC vidlang_builtins PRIVATE PkgConfig::pcre2)
