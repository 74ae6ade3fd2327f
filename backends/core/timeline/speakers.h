#pragma once

#include <cstdint>
#include <vector>

namespace vidlang {

/// In the order of the bits of a WAV file's channel mask, which is also the order of the channels.
enum class Speaker {
    front_left,
    front_right,
    front_centre,
    low_frequency,
    back_left,
    back_right,
    front_left_of_centre,
    front_right_of_centre,
    back_centre,
    side_left,
    side_right,
    top_centre,
    top_front_left,
    top_front_centre,
    top_front_right,
    top_back_left,
    top_back_centre,
    top_back_right,
    unknown,
};

/// Which speaker each channel is for.
struct ChannelLayout {
    int channels = 2;
    std::uint32_t speakers = 0;  ///< A WAV channel mask, or 0 for the usual layout of that many channels.

    /// The layout that a file states. A mask that does not fit the channels, or lacks left and right, is set aside.
    static ChannelLayout stated(int channels, std::uint64_t mask);

    /// The mask, also of a usual layout. Those are mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1; beyond them it is 0.
    std::uint32_t mask() const;
    /// One for each channel. Without a mask, the first eight count as 7.1.
    std::vector<Speaker> order() const;

    friend bool operator==(ChannelLayout, ChannelLayout) = default;
};

/// The smallest usual layout that has a place for each speaker of `layout`, or else 7.1.
ChannelLayout usual_layout_for(ChannelLayout layout);

/// A row of weights for each channel of `to`. Each channel goes to its own speaker, or else to the nearest ones.
/// Mono plays at full level on left and right, and no upmix invents sound.
std::vector<std::vector<double>> channel_matrix(ChannelLayout from, ChannelLayout to);

}  // namespace vidlang
