#pragma once

#include <cstdint>
#include <vector>

#include "backends/services/images/decoders/profiles.h"

namespace vidlang::images {

/// Converts R'G'B' to sRGB through linear light. Little CMS is either slow or coarse on samples of over 8 bits, and
/// knows no HDR, so it only supplies the curves and the matrix.
class LightConversion {
public:
    /// From the primaries and the curve.
    explicit LightConversion(const StatedColour& space);
    /// From a profile that `is_curves_and_matrix`.
    explicit LightConversion(const Profile& profile);

    /// Writes three bytes.
    void apply(std::array<float, 3> colour, std::uint8_t* srgb) const;

private:
    StatedColour::Curve curve_ = StatedColour::Curve::power;
    /// Empty for samples that are linear already, and may then lie outside 0 to 1.
    std::array<std::vector<float>, 3> to_light_;
    Colourants colourants_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

/// Clamps to the range 0 to 1, and makes 0 of what is not a number.
inline float unit_clamped(float value) {
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

/// The nearest of the levels from 0 to `top`, for a share from 0 to 1.
inline int level_of(float share, float top = 255) {
    return (static_cast<int>(unit_clamped(share) * top * 2) + 1) / 2;
}

}  // namespace vidlang::images
