vidlang_library(vidlang_ffmpeg_libav PUBLIC vidlang_api PkgConfig::libav)
