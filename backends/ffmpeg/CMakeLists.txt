vidlang_subfolders()
vidlang_module(ffmpeg vidlang_ffmpeg_render vidlang_ffmpeg_motion)
# Cache keys hold the module's build id.
target_link_options(vidlang_module_ffmpeg PRIVATE LINKER:--build-id)
