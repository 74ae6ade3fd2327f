#pragma once

#include "backends/core/plan/audio_plan.h"
#include "backends/core/timeline/node.h"

namespace vidlang {

/// Flattens an audio node into clips. It recurses as deep as the node, so it needs `on_deep_stack`.
AudioPlan flatten_audio(const Node& node, AudioFormat format);

}  // namespace vidlang
