vidlang_module(text vidlang_api PkgConfig::pango)
