#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/core/timeline/media.h"

namespace vidlang {

/// Gives the typesetter when text first needs it. The typesetter must outlive the plan.
using TypesetterSupply = std::function<Typesetter&()>;

/// The quick part of planning: throws the Faults that need only the media's length and format.
void check_export(const Media& media, const std::filesystem::path& path, const ExportOptions& options);

/// Flattens an edit into segments and audio clips. Has no side effects. Throws Faults.
RenderPlan plan_export(const Media& media, const std::filesystem::path& path, ExportOptions options,
                       const TypesetterSupply& typesetter);

/// The video alone, for analysis, in the format that takes the least converting. The media must have video.
VideoPlan plan_frames(const Media& media, const TypesetterSupply& typesetter);

/// The audio alone, for analysis, in its own format or another layout. Silence for media that has none.
AudioPlan plan_audio(const Media& media, std::optional<ChannelLayout> layout = std::nullopt);

}  // namespace vidlang
