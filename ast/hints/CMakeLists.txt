vidlang_library(vidlang_hints PUBLIC vidlang_check vidlang_habits)
vidlang_subfolders()
