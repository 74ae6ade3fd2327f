# What the page is told of an edit. Nothing here opens a file or a socket.
vidlang_library(vidlang_page_data PUBLIC vidlang_eval vidlang_interchange PRIVATE vidlang_tracks nlohmann_json::nlohmann_json)
