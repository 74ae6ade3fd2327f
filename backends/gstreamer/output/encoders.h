#pragma once

#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/blueprint.h"

namespace vidlang::gst {

/// From the plan's frames to what the muxer takes. Throws an `unsupported` Fault for what GStreamer cannot write.
std::vector<Stage> picture_encoding(const Encoding& encoding, const PictureFormat& format);

/// From the plan's samples to what the muxer takes.
std::vector<Stage> sound_encoding(const RenderPlan& plan);

/// The element that encodes the sound.
std::string sound_encoder_of(const RenderPlan& plan);

}  // namespace vidlang::gst
