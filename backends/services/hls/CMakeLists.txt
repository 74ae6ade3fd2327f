# From one transport stream to the segments and the playlist of HTTP Live Streaming.
vidlang_library(vidlang_hls PUBLIC vidlang_plan)
