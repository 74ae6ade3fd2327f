vidlang_library(vidlang_kernel_fixture PUBLIC vidlang_pixels GTest::gtest)
