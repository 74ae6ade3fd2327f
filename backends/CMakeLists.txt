vidlang_subfolders()

# The interfaces that modules implement, and what all back ends share.
vidlang_library(vidlang_backends PUBLIC vidlang_plan vidlang_pixels vidlang_cache)
