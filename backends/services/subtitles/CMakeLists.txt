vidlang_library(vidlang_subtitles PUBLIC vidlang_timeline PRIVATE PkgConfig::cmark PkgConfig::uchardet)
