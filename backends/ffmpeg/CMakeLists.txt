vidlang_module(ffmpeg vidlang_backends PkgConfig::libav Threads::Threads)
# Cache keys hold the module's build id.
target_link_options(vidlang_module_ffmpeg PRIVATE LINKER:--build-id)
