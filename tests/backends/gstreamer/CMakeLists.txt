# What is GStreamer's alone. tests/backends/render holds both back ends to the language.
if(VIDLANG_GSTREAMER)
    vidlang_tests(gstreamer_tests render vidlang_gst_render vidlang_fakes vidlang_test_support)
endif()
