if(VIDLANG_GSTREAMER)
    vidlang_subfolders()
    vidlang_module(gst vidlang_gst_render)
endif()
