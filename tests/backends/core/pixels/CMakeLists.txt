vidlang_tests(pixels_tests unit vidlang_pixels)
