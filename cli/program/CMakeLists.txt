add_executable(vidlang)
vidlang_folder_sources(vidlang)
target_link_libraries(vidlang PRIVATE vidlang_cli)
set_target_properties(vidlang PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program is of little use without its modules.
get_property(modules GLOBAL PROPERTY VIDLANG_MODULES)
if(modules)
    add_dependencies(vidlang ${modules})
endif()
