#pragma once

#include <vector>

#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {

/// Where the clock of an MPEG transport or program stream goes back, or all of `streams` jump ahead by over 10 s.
/// The first of them leads: each part starts where its last frame in the part before ends.
///
/// A small file is read whole. A large one is sampled, and read where the samples are out of order or far apart.
std::vector<ClockJump> find_clock_jumps(Demuxer& input, const std::vector<int>& streams);

}  // namespace vidlang::ffmpeg
