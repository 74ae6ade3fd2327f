#pragma once

#include <functional>
#include <string>

#include "backends/api/probe.h"

namespace vidlang {

/// Hears the share of an analysis that is done, on the caller's thread. What it throws ends the analysis.
using AnalysisProgress = std::function<void(double done)>;

/// Sees the frames of one part in order. Those before `part` only lead into it.
using FrameWatcher = std::function<void(std::int64_t number, const Planes& frame)>;

/// Decodes a plan in up to `jobs` parts side by side, each from `lead` frames before its first.
void watch_in_parts(const VideoPlan& video, Probe& probe, int jobs, int lead, const AnalysisProgress& progress,
                    const std::function<FrameWatcher(FrameRange part)>& start);

/// The cache key of an analysis of these frames.
std::string analysis_key(std::string_view version, const VideoPlan& video);

}  // namespace vidlang
