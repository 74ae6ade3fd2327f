vidlang_tests(images_tests render vidlang_test_support PkgConfig::image_codecs PkgConfig::lcms)
add_dependencies(images_tests vidlang)
