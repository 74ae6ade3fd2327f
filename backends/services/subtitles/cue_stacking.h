#pragma once

#include <vector>

#include "backends/services/subtitles/cues.h"

namespace vidlang {

inline constexpr std::size_t max_cues_at_once = 20;

/// What is on screen when: cues in order of time that never overlap. Where the file's cues do, their lines are
/// stacked, the earliest on top; one that outlasts the next one's start by a frame or two ends there instead.
/// Throws a `limit` Fault.
std::vector<Cue> one_at_a_time(std::vector<Cue> cues);

/// The same for cues in several places, each of which is stacked by itself. Within a lane, no two overlap in time.
/// The first lane holds those in the usual place, and may be empty.
std::vector<std::vector<Cue>> lanes_of_cues(std::vector<Cue> cues);

}  // namespace vidlang
