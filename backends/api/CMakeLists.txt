vidlang_subfolders()

# The interfaces that modules implement, and what all back ends share.
vidlang_library(vidlang_api PUBLIC vidlang_schedule vidlang_pixels vidlang_cache vidlang_containers)
