#pragma once

#include <cstdint>
#include <iostream>

#include "backends/gstreamer/engine/pipeline.h"

/// An MP3 file states its encoder's delay and padding in a first frame that holds no audio. Without one, players
/// start 1,105 samples late and play the padding. `lamemp3enc` writes none, and `xingmux` one without those fields.
namespace vidlang::gst {

/// Puts a blank frame before what the encoder gives.
void reserve_info_frame(Pipeline& pipeline, GstElement* encoder);

/// Fills in that frame, once the file is complete and holds `samples` of audio.
void write_info_frame(std::iostream& file, std::int64_t samples);

}  // namespace vidlang::gst
