#pragma once

#include <vector>

#include "backends/core/planner/video_request.h"

namespace vidlang {

/// A segment for each run of the request's frames that shows one frame of `source->image`.
std::vector<Segment> image_segments(const SourcePtr& source, const VideoRequest& request);

/// How many times larger than `pixels` it pays to draw a node: 1 unless it is a scalable image, bare or under a few
/// edits.
double scalable_detail(const Node& node, Size pixels);

}  // namespace vidlang
