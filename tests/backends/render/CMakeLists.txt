vidlang_tests(render_tests render vidlang_test_support)
add_dependencies(render_tests vidlang)
file(GLOB title_tests CONFIGURE_DEPENDS titles/*.cpp)
target_sources(render_tests PRIVATE ${title_tests})
