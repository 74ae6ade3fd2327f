#pragma once

#include <tuple>

#include "backends/services/interchange/lanes.h"

namespace vidlang {

/// Each step down the edit graph copies a clip's edits, so their number is bounded.
inline constexpr std::size_t most_lane_edits = 16;

/// One node's clips by how high they lie. Those of one layer overlap during crossfades.
struct LayeredClips {
    std::vector<std::vector<LaneClip>> layers;
    /// The layer, start and end of each crossfade that is shown from its beginning to its end.
    std::set<std::tuple<std::size_t, Seconds, Seconds>> crossfades;
    EffectNames lost;
};

enum class Ramps { at_mean_speeds, exact };

/// Needs a deep stack. Throws a `limit` Fault.
LayeredClips layered_clips(const Node& node, bool is_video, Ramps ramps);

}  // namespace vidlang
