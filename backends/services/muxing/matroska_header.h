#pragma once

#include <filesystem>

#include "backends/core/plan/render_plan.h"

// For a Matroska muxer that writes the tracks, but not all of their flags, nor any tag or attachment.

namespace vidlang {

/// A name of the writing program, which takes up the room that `complete_matroska_header` needs.
std::string matroska_placeholder(const RenderPlan& plan);

/// Writes the plan's labels, chapters, tags and cover art into a file that has its tracks in order. No cluster moves.
/// A `.webm` export may have been written as Matroska, and is then marked as WebM.
void complete_matroska_header(const RenderPlan& plan, const std::filesystem::path& path);

/// What a block of the plan's container holds for that cue.
std::string matroska_cue(const RenderPlan& plan, const TimedText& cue);

}  // namespace vidlang
