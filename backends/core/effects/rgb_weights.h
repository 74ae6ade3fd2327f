#pragma once

#include <array>

#include "backends/core/pixels/colour_space.h"

namespace vidlang {

/// How much of Cb and of Cr something holds.
struct ChromaWeights {
    float cb = 0;
    float cr = 0;

    float of(float blue_difference, float red_difference) const { return cb * blue_difference + cr * red_difference; }
    friend ChromaWeights operator-(ChromaWeights a, ChromaWeights b) { return {a.cb - b.cb, a.cr - b.cr}; }
};

/// A colour matrix both ways, for R'G'B' and Y' from 0 to 1, and Cb and Cr from -0.5 to 0.5.
struct RgbWeights {
    explicit RgbWeights(ColourMatrix matrix) {
        const LumaShares shares = luma_shares(matrix);
        luma = {static_cast<float>(shares.red), static_cast<float>(shares.green()), static_cast<float>(shares.blue)};
        const float blue_span = 2 * (1 - luma[2]);
        const float red_span = 2 * (1 - luma[0]);
        above_luma = {{{0, red_span}, {-blue_span * luma[2] / luma[1], -red_span * luma[0] / luma[1]}, {blue_span, 0}}};
        cb = {-luma[0] / blue_span, -luma[1] / blue_span, 0.5F};
        cr = {0.5F, -luma[1] / red_span, -luma[2] / red_span};
    }

    /// R' - Y', G' - Y' and B' - Y'.
    std::array<ChromaWeights, 3> above_luma;
    /// The shares of R', G' and B' in each.
    std::array<float, 3> luma{};
    std::array<float, 3> cb{};
    std::array<float, 3> cr{};
};

}  // namespace vidlang
