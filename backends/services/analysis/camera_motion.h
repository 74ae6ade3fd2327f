#pragma once

#include "backends/api/motion_detector.h"
#include "backends/core/cache/cache.h"
#include "backends/core/effects/stabilize.h"
#include "backends/services/analysis/frame_watching.h"

namespace vidlang {

/// The move that most fields agree on, so that someone walking past does not count. None if there are too few.
CameraMove common_move(const std::vector<FieldMotion>& fields, Size frame);

/// What `MediaServices::camera_motion` gives: from `cache` if it is there, else measured and stored. `cache` may be
/// null.
std::vector<CameraMove> measure_camera_motion(const VideoPlan& video, Probe& probe, const Cache* cache, int jobs,
                                              const AnalysisProgress& progress);

}  // namespace vidlang
