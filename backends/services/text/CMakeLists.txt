vidlang_module(text vidlang_api PkgConfig::pango PkgConfig::libass ${CMAKE_DL_LIBS})
