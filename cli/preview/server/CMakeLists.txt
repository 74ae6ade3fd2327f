# page_server.h, through which the program uses the module.
add_library(vidlang_page_server INTERFACE)

# A module, because the HTTP library loads OpenSSL, which every other subcommand would have to wait for.
vidlang_module(preview vidlang_base Threads::Threads PkgConfig::httplib)

# The page is compiled in, so that the program needs no data files.
file(GLOB page_files CONFIGURE_DEPENDS ../page/*.html ../page/*.css ../page/*.js)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
foreach(page_file IN LISTS page_files)
    cmake_path(GET page_file FILENAME name)
    file(READ ${page_file} content)
    string(APPEND assets "{\"/${name}\", R\"asset(${content})asset\"},\n")
endforeach()
file(CONFIGURE OUTPUT page_assets.inc CONTENT "@assets@" @ONLY)
target_include_directories(vidlang_module_preview PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
