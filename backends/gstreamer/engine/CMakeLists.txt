vidlang_library(vidlang_gst_engine PUBLIC vidlang_api vidlang_convert PkgConfig::gstreamer fmt::fmt Threads::Threads)
# This runs on every pixel, and needs the vectoriser.
set_source_files_properties(mapped_frame.cpp PROPERTIES COMPILE_OPTIONS -O3)
