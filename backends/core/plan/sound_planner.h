#pragma once

#include "backends/core/plan/sound_plan.h"
#include "backends/core/timeline/track.h"

namespace vidlang {

/// Flattens a sound track into strands. It recurses as deep as the track, so it needs `on_deep_stack`.
SoundPlan flatten_sound(const Track& track, SoundFormat format);

}  // namespace vidlang
