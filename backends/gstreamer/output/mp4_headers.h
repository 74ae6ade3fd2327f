#pragma once

#include <array>
#include <cstdint>
#include <iostream>
#include <vector>

namespace vidlang::gst {

/// Gives the first track of a finished MP4 or QuickTime file a rotation flag, which not every version of the muxer can.
void set_display_matrix(std::iostream& file, const std::array<std::int32_t, 9>& matrix);

/// The samples of a track that are to be heard.
struct AudioExtent {
    std::int64_t delay = 0;  ///< The encoder's, before the first.
    std::int64_t samples = 0;
    int rate = 0;
};

/// Trims the audio tracks of a finished MP4 or QuickTime file, in order, which the muxer cannot. No byte moves.
/// Throws an `engine_failure` Fault if one has no edit list of one entry.
void trim_audio_tracks(std::iostream& file, const std::vector<AudioExtent>& extents);

}  // namespace vidlang::gst
