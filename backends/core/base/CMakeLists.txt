vidlang_library(vidlang_base PUBLIC fmt::fmt PRIVATE Threads::Threads)
