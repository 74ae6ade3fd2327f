#include "ast/eval/run_script.h"

#include "ast/eval/evaluator.h"
#include "ast/eval/settings.h"
#include "ast/hints/corrections.h"
#include "ast/hints/slips.h"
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

/// Sees another host's files, and no media.
class HostWithoutMedia : public Host {
public:
    explicit HostWithoutMedia(Host& whole) : whole_(whole) {}
    Disk& disk() override { return whole_.disk(); }
    void poll() override { whole_.poll(); }

private:
    Host& whole_;
};

void add_advice(const ScriptRequest& request, Host& host, ScriptOutcome& outcome) {
    if (!outcome.diagnostics.has_errors()) {
        warn_of_unused_edits(outcome.program, outcome.analysis, outcome.sources, request.expectation,
                             outcome.diagnostics);
    }
    for (FileId file = 0; file < outcome.program.files.size() && outcome.diagnostics.has_errors(); ++file) {
        constexpr std::size_t trial_steps = 100'000;
        const auto try_text = [&](const std::string& text) {
            HostWithoutMedia plain_host(host);
            ScriptOutcome trial;
            run_stages({.bytes = text, .path = outcome.program.paths[file], .step_limit = trial_steps}, plain_host,
                       trial);
            return faults_of(trial.program.files[0], trial.analysis, trial.sources[0], trial.diagnostics);
        };
        const SourceFile& source = outcome.sources[file];
        correct_habits(source, faults_of(outcome.program.files[file], outcome.analysis, source, outcome.diagnostics),
                       try_text, outcome.diagnostics);
    }
    warn_of_slips(outcome.program, outcome.analysis, outcome.sources, outcome.diagnostics);
    add_spelling_fixes(outcome.sources, outcome.diagnostics);
}

}  // namespace

ScriptOutcome run_script(const ScriptRequest& request, Host& host) {
    ScriptOutcome outcome;
    on_deep_stack([&] {
        run_stages(request, host, outcome);
        if (request.last_stage != ScriptStage::parse) {
            add_advice(request, host, outcome);
        }
    });
    return outcome;
}

}  // namespace vidlang
