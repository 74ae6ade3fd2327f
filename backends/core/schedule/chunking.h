#pragma once

#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Chunks keep to about this length, so an encoder with this keyframe interval need add no keyframe of its own.
inline constexpr int longest_chunk = 300;

/// Splits frames that must be encoded into chunks. The edges follow the footage, not the output's clock, so an edit
/// elsewhere leaves a chunk as it was. Each costs a keyframe, so they fall on cuts or about every 250 frames.
/// In a draft a transition is a chunk too, so that a change to one clip spares its neighbours.
std::vector<FrameRange> split_into_chunks(const VideoPlan& plan, FrameRange frames, bool draft);

/// An encoder needs time to settle on a bit rate, and must be free to move bits between shots. So these chunks last a
/// minute or more.
std::vector<FrameRange> joined_for_bitrate(const std::vector<FrameRange>& chunks, Rational rate);

/// A digest of how these frames are made, which does not depend on where they lie.
std::string fingerprint(const VideoPlan& plan, FrameRange frames);

}  // namespace vidlang
