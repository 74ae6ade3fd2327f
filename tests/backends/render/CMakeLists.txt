vidlang_tests(render_tests render vidlang_test_support)
add_dependencies(render_tests vidlang)
file(GLOB topic_tests CONFIGURE_DEPENDS */*.cpp)
target_sources(render_tests PRIVATE ${topic_tests})
