#pragma once

#include <filesystem>
#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {

/// The muxer of a `.mkv` or `.webm` file.
Stage matroska_stage(const RenderPlan& plan);
/// The muxer of a transport stream. `audio_delay` is the samples that the encoder puts before each track.
Stage transport_stream_stage(const RenderPlan& plan, int audio_delay);
/// Sets up a video's encoding so that it plays from any keyframe, and has enough of those for HLS.
void suit_transport_stream(std::vector<Stage>& stages, Container container, Rational rate);
/// Makes an MP4 or QuickTime muxer leave room for the side streams.
void leave_room_in_header(Stage& muxer, const RenderPlan& plan);

/// A chain for each subtitle track that goes through the muxer. The plan must outlive them.
std::vector<PipelineSpec> subtitle_feeds(const RenderPlan& plan);

/// Writes what no muxer can, once the file is otherwise whole.
void complete_side_streams(const RenderPlan& plan, const std::filesystem::path& file);

}  // namespace vidlang::gst
