vidlang_library(vidlang_loader PUBLIC vidlang_api PRIVATE vidlang_analysis ${CMAKE_DL_LIBS})
