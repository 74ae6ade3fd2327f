# The parts of a file that the engines' muxers leave out, or cannot all write.
vidlang_library(vidlang_muxing PUBLIC vidlang_plan PRIVATE vidlang_containers PkgConfig::taglib)
