#pragma once

#include <array>
#include <string>

namespace vidlang::images {

/// CIE x and y of red, green, blue and white.
using Chromaticities = std::array<double, 8>;

inline constexpr Chromaticities srgb_primaries{0.64, 0.33, 0.30, 0.60, 0.15, 0.06, 0.3127, 0.3290};

/// What a file's numbers mean. The default is sRGB.
struct StatedColour {
    enum class Curve { srgb, power, pq, hlg };

    std::string profile;  ///< ICC data. Where it can be used, the other fields do not count.
    Chromaticities primaries = srgb_primaries;
    Curve curve = Curve::srgb;
    double gamma = 1;  ///< Of `Curve::power`.

    bool has_srgb_primaries() const;
    /// The light that a sample from 0 to 1 stands for, where 1 is white. HLG gives scene light, with its peak at 1.
    double to_light(double sample) const;
};

inline const StatedColour linear_srgb{.curve = StatedColour::Curve::power};
inline const StatedColour adobe_rgb{.primaries = {0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.3127, 0.3290},
                                    .curve = StatedColour::Curve::power,
                                    .gamma = 563.0 / 256};

/// The peak that HDR is taken to have.
inline constexpr double peak_nits = 1000;

/// From the code points of ITU-T H.273. Unknown ones count as sRGB.
StatedColour coded_colour(int primaries, int transfer);

}  // namespace vidlang::images
