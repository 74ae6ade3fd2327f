#include "tests/cli/crosscheck/in_process_crosscheck.h"

#include "ast/source/diagnostic_output.h"

namespace vidlang::test {

InProcessCrosscheck::InProcessCrosscheck() : modules_(VIDLANG_MODULE_DIR), runner_(modules_, silent_, {}) {}

InProcessCrosscheck::Result InProcessCrosscheck::compare(const std::string& script,
                                                         const std::vector<NamedBackend>& candidates) {
    ScriptOutcome outcome = runner_.evaluate({"script.vl", script});
    const Planning planning = runner_.plan_all(outcome);
    if (!planning.may_render) {
        throw std::runtime_error(render_text(outcome.diagnostics.all(), outcome.sources));
    }
    Result result;
    for (const PlannedExport& planned : planning.exports) {
        const Judgement judgement = crosscheck(planned, candidates, modules_.probe(), runner_);
        result.disagreements.insert(result.disagreements.end(), judgement.disagreements.begin(),
                                    judgement.disagreements.end());
        result.tables += judgement_table(planned.plan, judgement);
    }
    return result;
}

}  // namespace vidlang::test
