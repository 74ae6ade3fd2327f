#pragma once

#include <functional>

#include "backends/api/media_services.h"
#include "backends/api/probe.h"
#include "backends/core/cache/cache.h"

namespace vidlang {

/// Polled between blocks of audio. Once it is true, the analysis throws `Interrupted`. May be empty.
using StopRequest = std::function<bool()>;

/// Measures all that `reader` gives. Only the levels, 1.4 MB an hour, grow with the length.
AudioAnalysis measure_audio(AudioReader& reader, AudioFormat format, const StopRequest& stop_requested);

/// What `MediaServices::analyse` gives: from `cache` if it is there, else measured and stored. `cache` may be null.
AudioAnalysis analyse_audio(const AudioPlan& audio, Probe& probe, const Cache* cache, const StopRequest& stop_requested,
                            const std::function<void(double done)>& progress = {});

}  // namespace vidlang
