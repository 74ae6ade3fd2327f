#pragma once

#include <optional>
#include <string_view>

namespace vidlang::ffmpeg::h264 {

/// What splicing needs of a sequence parameter set (ITU-T H.264 7.3.2.1.1 and E.1.1).
struct Sps {
    static constexpr int baseline = 66;
    static constexpr int main = 77;
    static constexpr int high = 100;
    static constexpr int high_10 = 110;
    static constexpr int high_422 = 122;
    static constexpr int high_444 = 244;

    int profile = 0;
    bool constrained = false;
    int references = 1;         ///< The most frames that a decoder keeps to predict from, counting none as one.
    bool square_pixels = true;  ///< Or it does not say.

    /// Whether every decoder of that profile, which is High or above, takes it.
    bool fits(int other) const {
        const bool high_kind = profile == high || profile == high_10 || profile == high_422 || profile == high_444;
        return (profile == baseline && constrained) || profile == main || (high_kind && profile <= other);
    }
};

/// Nothing if the NAL unit is malformed.
std::optional<Sps> parse_sps(std::string_view unit);

}  // namespace vidlang::ffmpeg::h264
