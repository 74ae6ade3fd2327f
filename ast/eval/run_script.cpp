#include "ast/eval/run_script.h"

#include "ast/eval/evaluator.h"
#include "ast/eval/settings.h"
#include "ast/hints/corrections.h"
#include "ast/hints/spelling_fixes.h"
#include "ast/source/decoding.h"
#include "ast/warnings/slips.h"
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

/// A line in a trial may have several errors, and all of them count.
Findings try_text(const std::string& text, const std::filesystem::path& path, Host& host) {
    constexpr std::size_t trial_steps = 100'000;
    HostWithoutMedia plain_host(host);
    ScriptOutcome trial{.diagnostics = Diagnostics(10 * max_diagnostics)};
    run_stages({.bytes = text, .path = path, .step_limit = trial_steps}, plain_host, trial);
    warn_of_slips(trial.program, trial.analysis, trial.sources, trial.diagnostics);
    return findings_of(trial.program.files[0], trial.analysis, trial.sources[0], trial.diagnostics);
}

void add_advice(const ScriptRequest& request, Host& host, ScriptOutcome& outcome) {
    Diagnostics& diagnostics = outcome.diagnostics;
    if (!diagnostics.has_errors()) {
        warn_of_unused_edits(outcome.program, outcome.analysis, outcome.sources, request.expectation, diagnostics);
    }
    warn_of_slips(outcome.program, outcome.analysis, outcome.sources, diagnostics);
    for (FileId file = 0; file < outcome.program.files.size() && diagnostics.has_errors(); ++file) {
        const SourceFile& source = outcome.sources[file];
        const auto met = correct_habits(
            source, findings_of(outcome.program.files[file], outcome.analysis, source, diagnostics),
            [&](const std::string& text) { return try_text(text, outcome.program.paths[file], host); }, diagnostics);
        outcome.habits.insert(met.begin(), met.end());
    }
    add_spelling_fixes(outcome.sources, diagnostics);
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
