# From a file's bytes to sRGB pixels.
vidlang_library(vidlang_image_decoders PUBLIC vidlang_base PkgConfig::lcms
    PRIVATE vidlang_convert PkgConfig::image_codecs)
vidlang_vectorise(vidlang_image_decoders)
