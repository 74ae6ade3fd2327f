vidlang_library(vidlang_gst_engine PUBLIC vidlang_api PkgConfig::gstreamer fmt::fmt Threads::Threads)
# These run on every pixel, and need the vectoriser.
set_source_files_properties(colour_stage.cpp mapped_frame.cpp PROPERTIES COMPILE_OPTIONS -O3)
