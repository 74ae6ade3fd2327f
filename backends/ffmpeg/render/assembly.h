#pragma once

#include "backends/api/backend.h"

namespace vidlang::ffmpeg {

/// As `Backend::render`: workers make chunks and audio side by side, and this thread joins them and the copies.
void assemble(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& settings,
              RenderObserver& observer);

}  // namespace vidlang::ffmpeg
