#pragma once

#include "backends/core/plan/audio_plan.h"

namespace vidlang {

/// A plan of only those samples, which may reach into the silence past the end. It holds nothing of what lies outside
/// them, so its fingerprint does not change with that.
AudioPlan part_of(const AudioPlan& plan, SampleRange samples);

}  // namespace vidlang
