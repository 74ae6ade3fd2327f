#include <fmt/format.h>

#include "backends/core/planner/planner.h"
#include "cli/console/streams.h"
#include "cli/crosscheck/crosscheck.h"
#include "cli/options/render_options.h"
#include "cli/options/script_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

std::vector<NamedBackend> installed_backends(Modules& modules) {
    std::vector<NamedBackend> candidates;
    for (const std::string& name : modules.backend_names()) {
        candidates.push_back({name, &modules.backend(name)});
    }
    if (candidates.size() < 2) {
        throw Fault(FaultKind::unsupported, "a cross-check needs two back ends, and this installation has fewer",
                    "build it with -DVIDLANG_GSTREAMER=ON");
    }
    return candidates;
}

std::vector<PlannedExport> plans_to_compare(ScriptOutcome& outcome, Modules& modules) {
    std::vector<PlannedExport> plans;
    for (const Export& request : outcome.exports) {
        try {
            RenderPlan plan = plan_export(request.media, request.path, request.options,
                                          [&]() -> Typesetter& { return modules.typesetter(); });
            if (is_rendered(plan.encoding.container)) {
                plans.push_back({request, std::move(plan)});
            }
        } catch (const Fault& fault) {
            outcome.diagnostics.report(fault, request.span);
        }
    }
    return plans;
}

int crosscheck_script(const Arguments& arguments) {
    const ScriptRequest request = read_script_request(arguments);
    Modules modules;
    const std::unique_ptr<Console> console = text_console(messages_reach_terminal(), false);
    ScriptRunner runner(modules, *console, {.reopening = RunSettings::Reopening::stand_in, .prints = false});
    ScriptOutcome outcome = runner.evaluate(request);
    const auto plans =
        outcome.diagnostics.has_errors() ? std::vector<PlannedExport>() : plans_to_compare(outcome, modules);
    runner.report(outcome);
    if (outcome.diagnostics.has_errors()) {
        return failure_status(outcome.diagnostics);
    }
    if (plans.empty()) {
        throw Fault(FaultKind::bad_export, fmt::format("{} renders nothing that could be compared", request.name));
    }
    const std::vector<NamedBackend> candidates = installed_backends(modules);
    bool agree = true;
    for (const PlannedExport& planned : plans) {
        const Judgement judgement = crosscheck(planned, candidates, modules.probe(), runner);
        write_output((&planned == &plans.front() ? "" : "\n") + judgement_table(planned.plan, judgement));
        flush_output();
        agree = agree && judgement.disagreements.empty();
    }
    return agree ? exit_done : exit_fault;
}

}  // namespace

Subcommand crosscheck_command() {
    return {
        .name = "crosscheck",
        .operands = "SCRIPT",
        .summary = "Render on every back end, and compare the results",
        .options = script_options() + Options{{.name = "draft", .help = "Make every export small and fast"}},
        .run = crosscheck_script,
    };
}

}  // namespace vidlang
