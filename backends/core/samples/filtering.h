#pragma once

#include "backends/core/plan/audio_plan.h"
#include "backends/core/samples/sample_reader.h"

namespace vidlang {

/// The first `length` samples of filtered audio, from a reader of its input plan.
SampleReader filter_reader(const audio_source::Filtered& filtered, std::int64_t length, SampleReader input);

}  // namespace vidlang
