#include <fmt/format.h>

#include "ast/driver/pending_export.h"
#include "ast/source/diagnostic_output.h"
#include "cli/console/quantities.h"
#include "cli/console/streams.h"
#include "cli/options/render_options.h"
#include "cli/options/script_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

void check_destinations(const Planning& planning, Diagnostics& diagnostics) {
    const auto check = [&](const auto& output, Span span) {
        try {
            check_destination(output);
        } catch (const Fault& fault) {
            diagnostics.report(fault, span);
        }
    };
    for (const PlannedExport& planned : planning.exports) {
        check(planned.plan, planned.request.span);
    }
    for (const TextFile& text_file : planning.text_files) {
        check(text_file.path, text_file.span);
    }
}

int check_script(const Arguments& arguments) {
    ScriptRequest request = read_script_request(arguments);
    request.expectation = Expectation::output_or_library;
    const bool as_json = arguments.text("format") == "json";
    const bool reads_media = !arguments.has("no-media");
    Modules modules;
    const std::unique_ptr<Console> console = text_console(false, arguments.has("quiet") || !messages_reach_terminal());
    ScriptRunner runner(modules, *console,
                        {.backend = chosen_backend(arguments, modules),
                         .reopening = RunSettings::Reopening::stand_in,
                         .reads_media = reads_media,
                         .prints = !as_json});
    ScriptOutcome outcome = runner.evaluate(request);
    if (reads_media) {
        check_destinations(runner.plan_all(outcome), outcome.diagnostics);
    }
    if (as_json) {
        write_output(render_json(outcome.diagnostics.all(), outcome.sources));
    } else {
        runner.report(outcome);
    }
    if (outcome.diagnostics.has_errors()) {
        return failure_status(outcome.diagnostics);
    }
    if (!as_json) {
        const std::string exports =
            fmt::format(", and would write {}", count_text(outcome.exports.size() + outcome.text_files.size(), "file"));
        console->note(fmt::format("{} is fine{}", request.name, reads_media ? exports : ""));
    }
    return exit_done;
}

}  // namespace

Subcommand check_command() {
    return {
        .name = "check",
        .operands = "SCRIPT",
        .summary = "Find a script's errors, and write nothing",
        .options = script_options() + plan_options() +
                   Options{
                       {.name = "no-media", .help = "Open no media, and check only what does not depend on it"},
                       {"format", 0, "FORMAT", "Report as text, or as JSON on standard output", {"text", "json"}},
                       {.name = "quiet", .letter = 'q', .help = "Show only errors and warnings"},
                   },
        .run = check_script,
    };
}

}  // namespace vidlang
