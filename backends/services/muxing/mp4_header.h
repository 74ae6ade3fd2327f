#pragma once

#include <filesystem>

#include "backends/core/plan/render_plan.h"

// Neither engine's MP4 muxer can write all side streams, so both write only the video and the audio, and leave room.

namespace vidlang {

/// A comment for the muxer to put in the header, which takes up the room that `complete_mp4_header` needs.
std::string mp4_placeholder(const RenderPlan& plan);

/// Replaces the muxer's tags by the plan's side streams. No byte of the video or the audio moves.
void complete_mp4_header(const RenderPlan& plan, const std::filesystem::path& path);

}  // namespace vidlang
