vidlang_subfolders()

vidlang_module(images vidlang_api vidlang_image_decoders PkgConfig::image_codecs PkgConfig::zimg ${CMAKE_DL_LIBS})
vidlang_vectorise(vidlang_module_images)
