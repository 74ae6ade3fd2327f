# ANTLR's output for grammar/VidLang.g4. It is committed, so that a build needs no Java.

add_library(vidlang_grammar STATIC VidLangLexer.cpp VidLangParser.cpp)
target_include_directories(vidlang_grammar SYSTEM PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(vidlang_grammar PUBLIC antlr4::runtime)
# This version of ANTLR writes C++11: its u8 literals must be plain chars, and it uses what has since been deprecated.
target_compile_options(vidlang_grammar PRIVATE -fno-char8_t -w)

set(generate ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/fresh)
add_custom_target(regenerate
    COMMAND ${generate} -DWRITE=ON -P ${CMAKE_CURRENT_SOURCE_DIR}/generate.cmake
    COMMENT "Rewriting generated/ from the grammar" VERBATIM)
add_custom_target(check-generated
    COMMAND ${generate} -P ${CMAKE_CURRENT_SOURCE_DIR}/generate.cmake
    COMMENT "Comparing generated/ with the grammar" VERBATIM)
