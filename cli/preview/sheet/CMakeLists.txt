# What the page is told of an edit. Nothing here opens a file or a socket.
vidlang_library(vidlang_preview_sheet PUBLIC vidlang_eval vidlang_interchange PRIVATE vidlang_tracks nlohmann_json::nlohmann_json)
