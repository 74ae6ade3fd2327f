#pragma once

#include "backends/core/pixels/planes.h"
#include "backends/core/timeline/source.h"

namespace vidlang {

/// The shares of red and blue in a matrix's luma.
struct LumaShares {
    float red;
    float blue;
    float green() const { return 1 - red - blue; }
};
LumaShares luma_shares(ColourMatrix matrix);

/// Restates a frame's colours in another matrix, without a trip through 8-bit RGB.
void convert_matrix(const Planes& frame, ColourMatrix from, ColourMatrix to);

}  // namespace vidlang
