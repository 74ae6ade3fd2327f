#pragma once

#include <functional>

#include "backends/api/probe.h"
#include "backends/api/studio.h"
#include "backends/core/cache/cache.h"

namespace vidlang {

/// Polled between blocks of sound. Once it is true, the analysis throws `Interrupted`. May be empty.
using StopRequest = std::function<bool()>;

/// Measures all that `reader` gives. Only the levels, 1.4 MB an hour, grow with the length.
SoundAnalysis measure_sound(SoundReader& reader, SoundFormat format, const StopRequest& stop_requested);

/// What `Studio::analyse` gives: from `cache` if it is there, else measured and stored. `cache` may be null.
SoundAnalysis analyse_sound(const SoundPlan& sound, Probe& probe, const Cache* cache,
                            const StopRequest& stop_requested);

}  // namespace vidlang
