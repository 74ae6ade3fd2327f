#pragma once

#include <functional>

#include "backends/core/effects/effect_step.h"

namespace vidlang {

/// Makes one frame of a segment, counted from its first, by writing every sample of `to`.
using FramePass = std::function<void(const Planes& from, const Planes& to, std::int64_t frame)>;

/// How both back ends run effects. `steps` is one effect with a kernel of ours, or a run of colour formulas.
FramePass effect_pass(const std::vector<EffectStep>& steps, const FrameFormat& format);

}  // namespace vidlang
