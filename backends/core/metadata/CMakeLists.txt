# What a file holds beside frames and samples: cues, chapters, tags and flags.
vidlang_library(vidlang_metadata PUBLIC vidlang_base)
