#pragma once

#include "backends/core/plan/audio_plan.h"

namespace vidlang {

/// Ramps each clip over that many samples where it starts or stops abruptly, and each step in a gain likewise. A clip
/// that another carries on is left alone, and so are the two ends of the plan.
void declick(AudioPlan& plan, double samples);

}  // namespace vidlang
