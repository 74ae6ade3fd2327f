vidlang_library(vidlang_timeline PUBLIC fmt::fmt PRIVATE Threads::Threads)
