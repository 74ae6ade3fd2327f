add_library(other_mount MODULE)
vidlang_folder_sources(other_mount)
# It is preloaded into uninstrumented programs too.
target_compile_options(other_mount PRIVATE -fno-sanitize=all)
target_link_options(other_mount PRIVATE -fno-sanitize=all)
