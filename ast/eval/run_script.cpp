#include "ast/eval/run_script.h"

#include "ast/eval/evaluator.h"
#include "ast/eval/settings.h"
#include "ast/source/decoding.h"
#include "backends/core/base/deep_stack.h"

namespace vidlang {
namespace {

void run_stages(const ScriptRequest& request, Host& host, ScriptOutcome& outcome) {
    Program& program = outcome.program;
    const SourceFile& file = decode_script(request.name, request.bytes, outcome.sources, outcome.diagnostics);
    program.files.push_back(parse(file, outcome.diagnostics, request.keep_tree));
    program.paths.push_back(request.path.empty() ? std::filesystem::path(request.name) : request.path);
    if (request.last_stage == ScriptStage::parse) {
        return;
    }
    const bool settings_fit = apply_settings(request.settings, program.files[0].script, outcome.diagnostics);
    load_imports(program, host.disk(), outcome.sources, outcome.diagnostics);
    outcome.inputs.insert(program.sought.begin(), program.sought.end());
    outcome.analysis = check(program, outcome.diagnostics);
    if (request.last_stage == ScriptStage::evaluate && settings_fit) {
        Evaluator(request, host, outcome).run();
    }
}

}  // namespace

ScriptOutcome run_script(const ScriptRequest& request, Host& host) {
    ScriptOutcome outcome;
    on_deep_stack([&] { run_stages(request, host, outcome); });
    return outcome;
}

}  // namespace vidlang
