vidlang_module(text vidlang_api PkgConfig::pango ${CMAKE_DL_LIBS})
