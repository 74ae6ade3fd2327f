#include "cli/options/render_options.h"

#include <fmt/format.h>

#include "cli/console/quantities.h"
#include "cli/console/streams.h"

namespace vidlang {

Options plan_options() {
    return {
        {.name = "backend",
         .value = "BACKEND",
         .help = "Render with ffmpeg (the default) or gst",
         .variable = "VIDLANG_BACKEND"},
        {.name = "draft", .help = "Make every export small and fast"},
    };
}

Options cache_options() {
    return {
        {.name = "cache-dir", .value = "DIR", .help = "Keep the render cache in DIR", .variable = "VIDLANG_CACHE_DIR"},
        {.name = "cache-size",
         .value = "SIZE",
         .help = "Trim the cache to SIZE, such as 500M or 20G (default 5G)",
         .variable = "VIDLANG_CACHE_SIZE"},
    };
}

Options render_options() {
    return plan_options() + cache_options() +
           Options{
               {.name = "no-cache", .help = "Neither read nor write the cache"},
               {"jobs", 'j', "N", "Encode N chunks at once (default: chosen from the cores)"},
               {"progress", 0, "STYLE", "Show progress; auto draws a bar on a terminal", {"auto", "json", "none"}},
               {.name = "quiet", .letter = 'q', .help = "Show only errors and warnings"},
           };
}

std::optional<Cache> chosen_cache(const Arguments& arguments) {
    std::optional<std::uint64_t> capacity = Cache::default_capacity;
    if (arguments.has("cache-size")) {
        capacity = parse_bytes(arguments.text("cache-size"));
    }
    if (!capacity) {
        throw UsageError(
            fmt::format("--cache-size takes a size such as 500M or 20G, not '{}'", arguments.text("cache-size")));
    }
    const std::filesystem::path folder = arguments.text("cache-dir", Cache::default_folder());
    if (folder.empty() || arguments.has("no-cache")) {
        return std::nullopt;
    }
    return Cache(std::filesystem::absolute(folder), *capacity);
}

std::string chosen_backend(const Arguments& arguments, const Modules& modules) {
    std::string name = arguments.text("backend", default_backend);
    // A missing default is a broken installation, which the loader reports if the script needs it.
    if (name != default_backend && !modules.has(name)) {
        throw UsageError(fmt::format("there is no back end '{}'; this installation has: {}", name,
                                     fmt::join(modules.backend_names(), ", ")));
    }
    return name;
}

RunSettings chosen_settings(const Arguments& arguments, const Modules& modules) {
    constexpr int most_jobs = 1024;
    return {.backend = chosen_backend(arguments, modules),
            .cache = chosen_cache(arguments),
            .jobs = arguments.number("jobs", 1, most_jobs, 0)};
}

std::unique_ptr<Console> chosen_console(const Arguments& arguments) {
    const std::string style = arguments.text("progress");
    const bool quiet = arguments.has("quiet");
    return style == "json" ? json_console()
                           : text_console(style == "auto" && !quiet && messages_reach_terminal(), quiet);
}

}  // namespace vidlang
