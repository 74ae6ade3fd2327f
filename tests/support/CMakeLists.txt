vidlang_subfolders()

# Judges the program from outside, so it links nothing of the product.
vidlang_library(vidlang_test_support PUBLIC fmt::fmt PRIVATE GTest::gtest)
target_compile_definitions(vidlang_test_support PRIVATE
    VIDLANG_BUILD_DIR="${PROJECT_BINARY_DIR}" VIDLANG_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    VIDLANG_HAS_GSTREAMER=$<BOOL:${VIDLANG_GSTREAMER}>)
