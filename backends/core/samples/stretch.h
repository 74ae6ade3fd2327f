#pragma once

#include <string>

#include "backends/core/plan/audio_plan.h"
#include "backends/core/samples/sample_reader.h"

namespace vidlang {

/// A stretch's samples, from a reader of its input plan.
SampleReader stretch_reader(const audio_source::Stretch& stretch, SampleReader input);

/// The library that `stretch_reader` resamples with, and its version.
std::string stretch_library();

}  // namespace vidlang
