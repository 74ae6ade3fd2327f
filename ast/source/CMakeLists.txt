vidlang_library(vidlang_source PUBLIC vidlang_timeline PRIVATE nlohmann_json::nlohmann_json PkgConfig::utf8proc)
