#pragma once

#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"

namespace vidlang::gst {

/// From the plan's frames to what the muxer takes. Throws an `unsupported` Fault for what GStreamer cannot write.
std::vector<Stage> video_encoding(const Encoding& encoding, const VideoFormat& format);

}  // namespace vidlang::gst
