vidlang_library(vidlang_ffmpeg_motion PUBLIC vidlang_api PRIVATE PkgConfig::vidstab)
