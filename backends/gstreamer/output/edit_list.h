#pragma once

#include <cstdint>
#include <iostream>

namespace vidlang::gst {

/// Makes the audio of a finished MP4 or QuickTime file start after the encoder's `delay` and last `samples`, which
/// the muxer cannot. No byte moves. Throws an `engine_failure` Fault if the track has no edit list of one entry.
void trim_audio_track(std::iostream& file, std::int64_t delay, std::int64_t samples, int rate);

}  // namespace vidlang::gst
