vidlang_library(vidlang_builtins PUBLIC vidlang_signatures vidlang_data vidlang_api vidlang_planner PRIVATE vidlang_analysis vidlang_native vidlang_subtitles vidlang_tracks)
file(GLOB title_sources CONFIGURE_DEPENDS titles/*.cpp)
target_sources(vidlang_builtins PRIVATE ${title_sources})
