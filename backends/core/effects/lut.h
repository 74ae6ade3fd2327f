#pragma once

#include <array>
#include <vector>

#include "backends/core/effects/effect.h"

namespace vidlang {

/// A colour look-up table: curves, a cube, or curves that lead into a cube.
struct Lut : EffectTable {
    /// Output R', G' and B' at even steps of the input. The fourth number pads an entry to one vector.
    struct Grid {
        int size = 0;  ///< Steps along one channel; 0 if the table lacks this part.
        std::array<float, 3> low{0, 0, 0};
        std::array<float, 3> high{1, 1, 1};
        std::vector<std::array<float, 4>> entries;
    };
    Grid curves;
    Grid cube;  ///< Red changes fastest, and blue slowest.
};

}  // namespace vidlang
