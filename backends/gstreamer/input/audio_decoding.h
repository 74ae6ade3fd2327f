#pragma once

#include "backends/core/plan/audio_plan.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {

/// These end with floats at `format`'s rate, without gaps, in the channels that the stream has at that point.
PipelineSpec audio_decoding(const Source& source, int stream, AudioFormat format);

}  // namespace vidlang::gst
