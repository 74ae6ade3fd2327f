#pragma once

#include "ast/driver/session.h"
#include "cli/crosscheck/differences.h"

namespace vidlang {

struct Contender {
    std::string name;
    Backend* backend = nullptr;
};

/// What one back end made of a plan.
struct Showing {
    std::string backend;
    /// "refused: …" or "failed: …" if there is no file to look at.
    std::string excuse;
    std::int64_t frames = 0;
    std::int64_t samples = 0;
    /// From the first back end that rendered, which itself has none.
    std::optional<PictureDifference> picture;
    std::optional<SoundDifference> sound;
};

struct Judgement {
    std::vector<Showing> showings;
    /// Each thing that is beyond the tolerances, in words. A refusal is none; a failed render is one.
    std::vector<std::string> objections;
};

/// Renders one export on every contender, without a cache, into a temporary folder, and compares the files.
Judgement crosscheck(const PlannedExport& planned, const std::vector<Contender>& contenders, Probe& probe,
                     Session& session);

/// What in `showing` is beyond the tolerances, when it is held against the plan and the back end `reference`.
std::vector<std::string> objections_to(const Showing& showing, const std::string& reference, const RenderPlan& plan);

std::string judgement_table(const RenderPlan& plan, const Judgement& judgement);

bool is_lossless(SoundCodec codec);

}  // namespace vidlang
