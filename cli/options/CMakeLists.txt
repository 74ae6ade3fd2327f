vidlang_library(vidlang_options PUBLIC vidlang_driver vidlang_console PRIVATE Boost::program_options)
target_compile_definitions(vidlang_options PRIVATE VIDLANG_VERSION="${PROJECT_VERSION}")
