vidlang_module(text vidlang_timeline PkgConfig::pango)
