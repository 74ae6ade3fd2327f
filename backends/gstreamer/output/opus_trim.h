#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"

/// `opusenc` forgets its own delay when all of the audio fits in its first frame. Such audio is followed by silence,
/// and the packets are trimmed here.
namespace vidlang::gst {

/// The samples of silence that must follow audio of that length. Mostly 0.
int opus_closing_silence(std::int64_t samples);

/// Ends the encoder's stream after that many samples.
void trim_opus(Stage& encoder, std::int64_t samples);

}  // namespace vidlang::gst
