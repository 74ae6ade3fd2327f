vidlang_library(vidlang_posix PUBLIC vidlang_driver PRIVATE Threads::Threads)
