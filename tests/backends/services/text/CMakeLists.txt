vidlang_tests(text_tests render vidlang_api ${CMAKE_DL_LIBS})
target_compile_definitions(text_tests PRIVATE VIDLANG_TEXT_MODULE="$<TARGET_FILE:vidlang_module_text>")
add_dependencies(text_tests vidlang_module_text)
