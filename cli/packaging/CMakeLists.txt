# What `cmake --install` and CPack ship. Modules install themselves, under lib/vidlang.

add_executable(vidlang_write_manual)
vidlang_folder_sources(vidlang_write_manual)
target_link_libraries(vidlang_write_manual PRIVATE vidlang_cli)

set(made ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT vidlang.1 vidlang.1.gz vidlang.bash _vidlang
    COMMAND vidlang_write_manual ${made}
    COMMAND gzip -9 --no-name --keep --force vidlang.1
    DEPENDS vidlang_write_manual
    COMMENT "Writing the man page and shell completion" VERBATIM)
add_custom_target(manual ALL DEPENDS vidlang.1.gz vidlang.bash _vidlang)

# The folders are fixed, because the program finds lib/vidlang from where it stands.
install(TARGETS vidlang RUNTIME DESTINATION bin)
install(FILES ${made}/vidlang.1.gz DESTINATION share/man/man1)
install(FILES ${made}/vidlang.bash DESTINATION share/bash-completion/completions RENAME vidlang)
install(FILES ${made}/_vidlang DESTINATION share/zsh/vendor-completions)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/vidlang RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples DESTINATION share/doc/vidlang
    USE_SOURCE_PERMISSIONS PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammar/editors DESTINATION share/vidlang OPTIONAL)

# Sets `result` to the packages of some groups of third_party/packages.txt, as a control file lists them.
function(vidlang_debian_packages result)
    set(package_list ${PROJECT_SOURCE_DIR}/third_party/packages.txt)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${package_list})
    list(JOIN ARGN "|" groups)
    file(STRINGS ${package_list} rows REGEX "^(${groups}) ")
    list(TRANSFORM rows REPLACE "^[^ ]+ +([^ ]+).*" "\\1")
    list(JOIN rows ", " packages)
    set(${result} ${packages} PARENT_SCOPE)
endfunction()

# dpkg-shlibdeps finds the libraries of the program and its modules; plugins and fonts it cannot see.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(VIDLANG_GSTREAMER)
    vidlang_debian_packages(CPACK_DEBIAN_PACKAGE_DEPENDS font plugins)
else()
    vidlang_debian_packages(CPACK_DEBIAN_PACKAGE_DEPENDS font)
endif()
vidlang_debian_packages(CPACK_DEBIAN_PACKAGE_RECOMMENDS extras demo)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME vidlang)
set(CPACK_PACKAGE_CONTACT "The VidLang authors")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A script cuts, joins, grades, mixes and captions clips. VidLang checks it,\nthen renders it with FFmpeg or GStreamer.")
set(CPACK_DEBIAN_PACKAGE_SECTION video)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE gzip)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
