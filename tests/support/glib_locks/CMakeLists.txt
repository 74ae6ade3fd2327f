if(VIDLANG_GSTREAMER)
    add_library(glib_locks MODULE)
    vidlang_folder_sources(glib_locks)
    # The real functions must be loaded with it, though it names none of them to the linker.
    target_link_libraries(glib_locks PRIVATE -Wl,--no-as-needed PkgConfig::gstreamer)
    # It is preloaded into uninstrumented programs too.
    target_compile_options(glib_locks PRIVATE -fno-sanitize=all)
    target_link_options(glib_locks PRIVATE -fno-sanitize=all)
endif()
