#pragma once

#include "backends/core/plan/audio_plan.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {

/// These end with samples in `format`, without gaps.
PipelineSpec audio_decoding(const Source& source, int stream, AudioFormat format);

}  // namespace vidlang::gst
