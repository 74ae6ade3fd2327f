#pragma once

#include "backends/core/plan/audio_plan.h"
#include "backends/core/samples/sample_reader.h"

namespace vidlang {

SampleReader tone_reader(audio_source::Tone tone, AudioFormat format);

}  // namespace vidlang
