#include "cli/console/streams.h"
#include "cli/farm/farm.h"
#include "cli/farm/shard.h"
#include "cli/farm/slurm.h"
#include "cli/options/render_options.h"
#include "cli/options/script_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

constexpr int usual_tasks = 8;
constexpr int usual_retries = 2;
constexpr int most_retries = 100;

int render_on_farm(const Arguments& given) {
    Arguments arguments = given;
    const std::vector<std::string> sbatch_arguments = arguments.take_trailing();
    const int tasks = arguments.number("tasks", 1, most_shards, usual_tasks);
    const int retries = arguments.number("retries", 0, most_retries, usual_retries);
    const int throttle = arguments.number("throttle", 1, most_shards, 0);
    const bool is_dry_run = arguments.has("dry-run");
    const ScriptRequest request = read_script_request(arguments);
    Modules modules;
    RunSettings settings = chosen_settings(arguments, modules);
    require_shared_cache(settings, "a farm");
    if (is_dry_run) {
        settings.reopening = RunSettings::Reopening::stand_in;
        settings.prints = false;
    } else {
        require_slurm();
    }
    const std::unique_ptr<Console> console = chosen_console(arguments);
    ScriptRunner runner(modules, *console, std::move(settings));
    ScriptOutcome outcome = runner.evaluate(request);
    const Planning planning = runner.plan_all(outcome);
    runner.report(outcome);
    if (!planning.may_render) {
        return failure_status(outcome.diagnostics);
    }
    const Workload workload(runner, planning);
    workload.check_divisible();
    const JobDescription job{request, outcome.sources[0].text(), runner.settings(), workload.stamp(),
                             tasks,   sbatch_arguments,          throttle};
    if (is_dry_run) {
        write_output(job_script(job));
        return exit_done;
    }
    fill_cache_on_slurm(job, workload, retries, *console);
    const int status = runner.write_all(planning, outcome.sources) ? exit_done : exit_fault;
    runner.trim_cache();
    return status;
}

}  // namespace

Subcommand farm_command() {
    return {
        .name = "farm",
        .operands = "SCRIPT [-- SBATCH_ARGS]",
        .summary = "Spread a script's render over a Slurm cluster",
        .options = script_options() + render_options() +
                   Options{
                       {"tasks", 0, "N", "Divide the work between N tasks (default 8)"},
                       {"throttle", 0, "N", "Run at most N tasks at once"},
                       {"retries", 0, "N", "Submit a failed task up to N more times (default 2)"},
                       {.name = "dry-run", .help = "Print the job script, and submit nothing"},
                   },
        .run = render_on_farm,
    };
}

}  // namespace vidlang
