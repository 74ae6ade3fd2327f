#pragma once

#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// From the plan's frames to what the muxer takes. Throws an `unsupported` Fault for what GStreamer cannot write.
std::vector<Stage> video_encoding(const Encoding& encoding, const VideoFormat& format);

/// From the plan's samples to what the muxer takes.
std::vector<Stage> audio_encoding(const Encoding& encoding, AudioFormat format);

/// The element that encodes the audio.
std::string audio_encoder_of(const Encoding& encoding);

}  // namespace vidlang::gst
