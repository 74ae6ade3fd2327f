vidlang_library(vidlang_loader PUBLIC vidlang_backends PRIVATE vidlang_analysis ${CMAKE_DL_LIBS})
