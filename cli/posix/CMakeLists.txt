vidlang_library(vidlang_posix PUBLIC vidlang_api PRIVATE Threads::Threads)
