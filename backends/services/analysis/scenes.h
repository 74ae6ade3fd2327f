#pragma once

#include <vector>

#include "backends/core/cache/cache.h"
#include "backends/services/analysis/frame_watching.h"

namespace vidlang {

/// What `MediaServices::frame_changes` gives: from `cache` if it is there, else measured and stored. `cache` may be
/// null. Up to `jobs` parts of a long video are decoded at once.
std::vector<float> measure_frame_changes(const VideoPlan& video, Probe& probe, const Cache* cache, int jobs,
                                         const AnalysisProgress& progress);

struct SceneRule {
    double threshold = 0.1;  ///< A cut changes the picture by this much more than the frames around it do,
    Seconds shortest{1, 4};  ///< and is at least this far from the last cut and from the end.
};

/// The times at which a new shot starts, without 0.
std::vector<Seconds> scene_cuts(const std::vector<float>& changes, Rational frame_rate, const SceneRule& rule);

}  // namespace vidlang
