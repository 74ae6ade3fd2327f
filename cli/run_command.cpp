#include <fmt/format.h>

#include "cli/farm/shard.h"
#include "cli/options/render_options.h"
#include "cli/options/script_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

std::optional<Shard> chosen_shard(const Arguments& arguments) {
    if (!arguments.has("shard")) {
        if (arguments.has("expect")) {
            throw UsageError("--expect needs --shard");
        }
        return std::nullopt;
    }
    const std::string text = arguments.text("shard");
    const std::size_t slash = text.find('/');
    const int number = whole_number(text.substr(0, slash)).value_or(0);
    const int count = slash == std::string::npos ? 0 : whole_number(text.substr(slash + 1)).value_or(0);
    if (number < 1 || number > count || count > most_shards) {
        throw UsageError(
            fmt::format("--shard takes K/N, with K from 1 to N and N at most {}, not '{}'", most_shards, text));
    }
    return Shard{number - 1, count};
}

int run_exports(const Arguments& arguments) {
    const std::optional<Shard> shard = chosen_shard(arguments);
    ScriptRequest request = read_script_request(arguments);
    request.expectation = Expectation::output;
    Modules modules;
    RunSettings settings = chosen_settings(arguments, modules);
    if (shard) {
        require_shared_cache(settings, "--shard");
        settings.reopening = RunSettings::Reopening::as_it_is;
    }
    if (arguments.has("expect")) {
        check_same_version(arguments.text("expect"));
    }
    const std::unique_ptr<Console> console = chosen_console(arguments);
    ScriptRunner runner(modules, *console, std::move(settings));
    ScriptOutcome outcome = runner.evaluate(request);
    const Planning planning = runner.plan_all(outcome);
    runner.report(outcome);
    if (!planning.may_render) {
        return failure_status(outcome.diagnostics);
    }
    int status = exit_done;
    if (shard) {
        const Workload workload(runner, planning);
        workload.check_stamp(arguments.text("expect", workload.stamp()));
        status = render_shard(runner, workload, *shard, outcome.sources);
    } else {
        status = runner.write_all(planning, outcome.sources) ? exit_done : exit_fault;
    }
    runner.trim_cache();
    return status;
}

}  // namespace

Subcommand run_command() {
    return {
        .name = "run",
        .operands = "SCRIPT",
        .summary = "Run a script and write its exports",
        .options =
            script_options() + render_options() +
            Options{
                {"shard", 0, "K/N", "Encode share K of N into the cache, and write no output"},
                {"expect", 0, "STAMP", "Refuse the shard unless its version and sources are those that `farm` saw"},
            },
        .run = run_exports,
    };
}

}  // namespace vidlang
