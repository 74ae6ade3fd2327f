# What containers state that the engines' demuxers pass over or get wrong.
vidlang_library(vidlang_containers PUBLIC vidlang_timeline)
