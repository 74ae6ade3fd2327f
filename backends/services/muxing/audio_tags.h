#pragma once

#include <filesystem>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Writes the plan's tags, chapters and cover art into a finished MP3, FLAC, Ogg, Opus or WAV file.
/// Does nothing for other containers.
void write_audio_tags(const RenderPlan& plan, const std::filesystem::path& path);

}  // namespace vidlang
