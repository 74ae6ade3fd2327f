#pragma once

#include <memory>
#include <optional>

#include "ast/driver/script_runner.h"
#include "backends/api/loader/modules.h"
#include "cli/console/console.h"
#include "cli/options/arguments.h"

namespace vidlang {

/// What is planned, and for which back end: `--backend` and `--draft`.
Options plan_options();
/// Where the cache is, and how large: `--cache-dir` and `--cache-size`.
Options cache_options();
/// Both of those, with `--no-cache`, `--jobs`, `--progress` and `-q`.
Options render_options();

/// Nothing under `--no-cache`, or when there is no folder for one. Call it after `read_script_request`, because a
/// relative folder counts from `-C`.
std::optional<Cache> chosen_cache(const Arguments& arguments);
/// Throws a UsageError unless `modules` has the back end.
std::string chosen_backend(const Arguments& arguments, const Modules& modules);
/// From all of `render_options`.
RunSettings chosen_settings(const Arguments& arguments, const Modules& modules);
std::unique_ptr<Console> chosen_console(const Arguments& arguments);

}  // namespace vidlang
