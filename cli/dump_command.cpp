#include <algorithm>

#include <fmt/format.h>

#include "ast/dump/plan_tree.h"
#include "ast/dump/script_trees.h"
#include "backends/core/base/deep_stack.h"
#include "backends/core/planner/planner.h"
#include "cli/console/streams.h"
#include "cli/options/render_options.h"
#include "cli/options/script_options.h"
#include "cli/posix/child_process.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

std::vector<std::string> dump_stages() {
    return {"tokens", "tree", "ast", "plan"};
}

std::string take_stage(Arguments& arguments) {
    const std::vector<std::string> stages = dump_stages();
    const std::string stage = arguments.take_first();
    if (std::find(stages.begin(), stages.end(), stage) == stages.end()) {
        throw UsageError(fmt::format("`dump` starts with one of {}{}", fmt::join(stages, ", "),
                                     stage.empty() ? "" : fmt::format(", not '{}'", stage)));
    }
    return stage;
}

std::string drawn_by_graphviz(const std::string& dot) {
    if (!has_program("dot")) {
        throw Fault(FaultKind::unsupported, "SVG is drawn by Graphviz, whose program `dot` is not on the PATH",
                    "install the package graphviz, or use --format=dot or --format=mermaid");
    }
    ChildResult result = run_child({"dot", "-Tsvg"}, dot);
    if (result.status != 0) {
        throw Fault(FaultKind::engine_failure, "Graphviz could not draw this: " + result.errors.substr(0, 200));
    }
    return std::move(result.output);
}

void write_tree(LabelledTree tree, const std::string& stage, const Arguments& arguments, const SourceSet& sources) {
    if (arguments.has("compact") && stage != "tokens") {
        tree = compacted(std::move(tree));
    }
    const std::string format = arguments.text("format");
    const Growth growth = stage == "plan" ? Growth::right : Growth::down;
    if (format == "text") {
        write_output(tree_text(tree));
    } else if (format == "json") {
        write_output(tree_json(tree, stage, sources));
    } else if (format == "mermaid") {
        write_output(tree_mermaid(tree, growth));
    } else {
        write_output(format == "dot" ? tree_dot(tree, growth) : drawn_by_graphviz(tree_dot(tree, growth)));
    }
}

LabelledTree labelled_exports(ScriptOutcome& outcome, const Arguments& arguments, const ScriptRunner& runner,
                              Modules& modules) {
    const std::vector<std::string> backends =
        arguments.has("backend") ? std::vector{runner.settings().backend} : modules.backend_names();
    LabelledTree tree{"plan"};
    for (const Export& request : outcome.exports) {
        try {
            const RenderPlan plan = plan_export(request.media, request.path, request.options,
                                                [&]() -> Typesetter& { return modules.typesetter(); });
            LabelledTree& branch = tree.children.emplace_back(labelled_plan(plan));
            branch.span = request.span;
            for (const std::string& name : backends) {
                if (is_rendered(plan.encoding.container)) {
                    branch.children.push_back(
                        labelled_execution(plan, name, modules.backend(name), runner.render_settings()));
                }
            }
        } catch (const Fault& fault) {
            outcome.diagnostics.report(fault, request.span);
        }
    }
    return tree;
}

/// Tokens and the AST help to understand an error, so they are shown in spite of one.
void write_stage(const std::string& stage, ScriptOutcome& outcome, const Arguments& arguments,
                 const ScriptRunner& runner, Modules& modules) {
    const ParsedScript& parsed = outcome.program.files.front();
    const SourceFile& file = outcome.sources[0];
    const auto write = [&](LabelledTree tree) { write_tree(std::move(tree), stage, arguments, outcome.sources); };
    if (stage == "tokens" && arguments.text("format") == "text") {
        write_output(token_table(parsed.tokens, file));
    } else if (stage == "tokens") {
        write(labelled_tokens(parsed.tokens, file));
    } else if (stage == "ast") {
        write(labelled_ast(parsed.script, outcome.analysis));
    } else if (!outcome.diagnostics.has_errors()) {
        write(stage == "tree" ? labelled_parse_tree(parsed.tree, file)
                              : labelled_exports(outcome, arguments, runner, modules));
    }
}

int dump_stage(const Arguments& given) {
    Arguments arguments = given;
    const std::string stage = take_stage(arguments);
    ScriptRequest request = read_script_request(arguments);
    if (stage != "plan") {
        request.last_stage = stage == "ast" ? ScriptStage::check : ScriptStage::parse;
    }
    request.keep_tree = stage == "tree" ? KeepTree::yes : KeepTree::no;
    Modules modules;
    const std::unique_ptr<Console> console = text_console(false, true);
    ScriptRunner runner(modules, *console,
                        {.backend = chosen_backend(arguments, modules),
                         .cache = chosen_cache(arguments),
                         .reopening = RunSettings::Reopening::stand_in,
                         .prints = false});
    ScriptOutcome outcome = runner.evaluate(request);
    on_deep_stack([&] { write_stage(stage, outcome, arguments, runner, modules); });
    flush_output();
    runner.report(outcome);
    return outcome.diagnostics.has_errors() ? failure_status(outcome.diagnostics) : exit_done;
}

}  // namespace

Subcommand dump_command() {
    return {
        .name = "dump",
        .operands = "tokens|tree|ast|plan SCRIPT",
        .summary = "Show a script's tokens, parse tree, typed AST or render plan",
        .options =
            Options{
                {"format", 0, "FORMAT", "Write the dump in this format", {"text", "json", "dot", "mermaid", "svg"}},
                {.name = "compact", .help = "Fold chains of nodes that have one child"},
            } +
            script_options() + plan_options() + cache_options() +
            Options{{.name = "no-cache", .help = "Plan as a run without the cache would"}},
        .words = dump_stages(),
        .run = dump_stage,
    };
}

}  // namespace vidlang
