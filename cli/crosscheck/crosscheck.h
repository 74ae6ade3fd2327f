#pragma once

#include "ast/driver/script_runner.h"
#include "cli/crosscheck/differences.h"

namespace vidlang {

struct NamedBackend {
    std::string name;
    Backend* backend = nullptr;
};

/// What one back end made of a plan.
struct RenderResult {
    std::string backend;
    /// "refused: …" or "failed: …" if there is no file to look at.
    std::string excuse;
    std::int64_t frames = 0;
    std::int64_t samples = 0;
    std::int64_t bytes = 0;
    /// The size of the first back end's file, unless either copied frames, whose size is the source's.
    std::optional<std::int64_t> reference_bytes;
    /// From the first back end that rendered, which itself has none.
    std::optional<VideoDifference> video;
    std::optional<AudioDifference> audio;
};

struct Judgement {
    std::vector<RenderResult> results;
    /// Each thing that is beyond the tolerances, in words. A refusal is none; a failed render is one.
    std::vector<std::string> disagreements;
};

/// Renders one export on every back end, without a cache, into a temporary folder, and compares the files.
Judgement crosscheck(const PlannedExport& planned, const std::vector<NamedBackend>& candidates, Probe& probe,
                     ScriptRunner& runner);

/// What in `result` is beyond the tolerances, when it is held against the plan and the back end `reference`.
std::vector<std::string> disagreements_of(const RenderResult& result, const std::string& reference,
                                          const RenderPlan& plan);

std::string judgement_table(const RenderPlan& plan, const Judgement& judgement);

}  // namespace vidlang
