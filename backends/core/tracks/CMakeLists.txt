# The edits that add tracks, chapters and tags, and what is left of those after all other edits.
vidlang_library(vidlang_tracks PUBLIC vidlang_timeline)
