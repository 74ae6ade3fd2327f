#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline.h"

// GIF, WebP and sequences, for which GStreamer has no muxer: their frames are pulled out of the pipeline.

namespace vidlang::gst {

bool is_pulled_by_frame(const RenderPlan& plan);

/// From the plan's frames to WebP images, or to the RGBA that a GIF is made of.
std::vector<Stage> animation_encoding(const Encoding& encoding, const VideoFormat& format);

/// `spec` ends in a `sink_stage`.
void write_pulled_frames(const RenderPlan& plan, const PipelineSpec& spec, const std::filesystem::path& file,
                         Watchdog& watchdog);

}  // namespace vidlang::gst
