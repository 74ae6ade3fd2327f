vidlang_library(vidlang_subtitles PUBLIC vidlang_source PRIVATE PkgConfig::uchardet)
