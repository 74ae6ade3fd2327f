#pragma once

#include <cstdint>
#include <vector>

#include "backends/core/base/geometry.h"

namespace vidlang {

/// Rows of R, G, B, A bytes with straight alpha and no padding.
struct Bitmap {
    Size size;
    std::vector<std::uint8_t> pixels;
};

}  // namespace vidlang
