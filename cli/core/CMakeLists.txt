# What every subcommand builds on.
vidlang_library(vidlang_cli_core
    PUBLIC vidlang_eval vidlang_loader
    PRIVATE vidlang_interchange Boost::program_options nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(vidlang_cli_core PRIVATE VIDLANG_VERSION="${PROJECT_VERSION}")
