#pragma once

#include <string>

#include "backends/core/plan/side_streams.h"

namespace vidlang {

/// The boxes for `moov` that hold the tags and the cover art, each where players look for it.
std::string mp4_tag_boxes(const SideStreams& side);
/// The boxes for a video's sample description that hold its 360° and stereo flags.
std::string mp4_projection_boxes(const Projection& projection);

}  // namespace vidlang
