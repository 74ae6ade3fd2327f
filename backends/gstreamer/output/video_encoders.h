#pragma once

#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/watchdog.h"

namespace vidlang::gst {

/// From the plan's frames to what the muxer takes. Throws an `unsupported` Fault for what GStreamer cannot write.
std::vector<Stage> video_encoding(const Encoding& encoding, const VideoFormat& format);

/// Only the usual encoder of each codec follows `crf:` and `preset:`.
std::vector<ExportWarning> encoder_warnings(const RenderPlan& plan);

/// The first hardware encoder of that codec that encodes a frame in this format; empty if none does.
std::string hardware_encoder_for(const Encoding& encoding, const VideoFormat& format, Watchdog& watchdog);

}  // namespace vidlang::gst
