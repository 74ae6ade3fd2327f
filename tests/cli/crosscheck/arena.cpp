#include "tests/cli/crosscheck/arena.h"

#include "ast/source/diagnostic_output.h"

namespace vidlang::test {

Arena::Arena() : modules_(VIDLANG_MODULE_DIR), session_(modules_, silent_, {}) {}

Arena::Result Arena::compare(const std::string& script, const std::vector<Contender>& contenders) {
    ScriptOutcome outcome = session_.evaluate({"script.vl", script});
    const Planning planning = session_.plan_all(outcome);
    if (!planning.may_render) {
        throw std::runtime_error(render_text(outcome.diagnostics.all(), outcome.sources));
    }
    Result result;
    for (const PlannedExport& planned : planning.exports) {
        const Judgement judgement = crosscheck(planned, contenders, modules_.probe(), session_);
        result.objections.insert(result.objections.end(), judgement.objections.begin(), judgement.objections.end());
        result.tables += judgement_table(planned.plan, judgement);
    }
    return result;
}

}  // namespace vidlang::test
