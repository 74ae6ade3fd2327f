#pragma once

#include <string>
#include <vector>

#include "ast/source/source_file.h"
#include "backends/services/interchange/lanes.h"

namespace vidlang {

/// One command that was applied to a clip.
struct ClipStep {
    /// The call as the script has it, on one line and shortened: "saturation 1.2".
    std::string text;
    Origin origin;
    /// It joins the clip to a neighbour, and so says little about the clip itself.
    bool is_transition = false;
};

/// The call that chose the clip's times, else the one that opened or made it.
Origin origin_of(const LaneClip& clip);

/// In the order in which they were applied. A fade or a change of level is left out where it does not reach the clip.
std::vector<ClipStep> steps_of(const LaneClip& clip, const SourceSet& sources);

/// The gain that levels and fades give an audio clip, at even steps from its start to its end. One value if it is
/// constant.
std::vector<double> gains_of(const LaneClip& clip);

}  // namespace vidlang
