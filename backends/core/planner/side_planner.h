#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/core/timeline/media.h"

namespace vidlang {

/// How many of the media's audio tracks an export takes.
std::size_t audio_tracks_taken(const Media& media, const Encoding& encoding, const ExportOptions& options);

/// Throws a `missing_side` Fault if there is no track to write to a subtitle file.
void require_subtitles(const Media& media, Container container);

/// The tags of the first source, with those that the script has set.
Tags tags_of(const Media& media, KeptMetadata kept);

/// The rest of a plan whose video and audio are planned. It reads the sources' subtitles.
SideStreams plan_side_streams(const Media& media, const RenderPlan& plan, const ExportOptions& options);

}  // namespace vidlang
