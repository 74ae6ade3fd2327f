#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "cli/console/quantities.h"
#include "cli/console/streams.h"
#include "cli/options/render_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

std::string cache_usage_text(Cache::Usage usage) {
    return fmt::format("{} {} ({})", usage.entries, usage.entries == 1 ? "entry" : "entries", bytes_text(usage.bytes));
}

void describe_cache(const Cache& cache) {
    const Cache::Usage usage = cache.usage();
    write_output(fmt::format("folder   {}\nentries  {}\nsize     {}\nlimit    {}\n", printable(cache.folder().string()),
                             usage.entries, bytes_text(usage.bytes), bytes_text(cache.capacity())));
}

void clear_cache(const Cache& cache) {
    write_output(fmt::format("removed {}\n", cache_usage_text(cache.clear())));
    if (const Cache::Usage left = cache.usage(); left.entries > 0) {
        write_output(fmt::format("kept {}: needed by an unfinished farm job, or read-only\n", cache_usage_text(left)));
    }
}

int tend_cache(const Arguments& arguments) {
    arguments.expect_at_most(1);
    const std::string action = arguments.operands().empty() ? "" : arguments.operands().front();
    if (action != "info" && action != "clear") {
        throw UsageError("cache takes info or clear");
    }
    const std::optional<Cache> cache = chosen_cache(arguments);
    if (!cache) {
        throw UsageError("there is no cache folder: give --cache-dir, or set XDG_CACHE_HOME or HOME");
    }
    (action == "info" ? describe_cache : clear_cache)(*cache);
    return exit_done;
}

}  // namespace

Subcommand cache_command() {
    return {.name = "cache",
            .operands = "info|clear",
            .summary = "Describe or empty the render cache",
            .options = cache_options(),
            .words = {"info", "clear"},
            .run = tend_cache};
}

}  // namespace vidlang
