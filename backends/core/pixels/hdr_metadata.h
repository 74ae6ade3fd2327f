#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "backends/core/pixels/colour_space.h"

namespace vidlang {

/// The display that HLG is made for, and the peak that PQ is taken to have if it states none.
inline constexpr double usual_peak_nits = 1000;

/// The display that HDR was graded on, in the units of SMPTE ST 2086.
struct MasteringDisplay {
    static constexpr int chromaticity_unit = 50'000;
    static constexpr int luminance_unit = 10'000;
    /// The x and y of red, green, blue and white.
    std::array<std::array<int, 2>, 4> chromaticities{};
    int highest_luminance = 0;
    int lowest_luminance = 0;

    friend bool operator==(const MasteringDisplay&, const MasteringDisplay&) = default;
};

/// What an HDR stream states about its light.
struct HdrMetadata {
    std::optional<MasteringDisplay> display;
    int brightest_pixel = 0;  ///< MaxCLL in nits, or 0.
    int brightest_frame = 0;  ///< MaxFALL in nits, or 0.

    bool states_light() const { return brightest_pixel > 0 || brightest_frame > 0; }

    /// The light that tone mapping brings down to white. Under 100 nits, a figure is taken for a mistake.
    double peak_nits(Transfer transfer) const {
        const int graded = display ? display->highest_luminance / MasteringDisplay::luminance_unit : 0;
        const int stated = brightest_pixel >= 100 ? brightest_pixel : graded;
        return transfer == Transfer::pq && stated >= 100 ? std::min(stated, 10'000) : usual_peak_nits;
    }

    friend bool operator==(const HdrMetadata&, const HdrMetadata&) = default;
};

}  // namespace vidlang
