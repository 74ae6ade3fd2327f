#pragma once

#include "backends/core/pixels/planes.h"

namespace vidlang {

enum class BlendMode {
    over,                 ///< Its position is rounded to whole pixels.
    over_between_pixels,  ///< It shows whole.
    mask,                 ///< It lies in place, and its luma multiplies the alpha of a lower frame of the same size.
};

/// How one frame lies over another. Positions may be outside the lower frame.
struct Overlap {
    double x = 0;
    double y = 0;
    double opacity = 1;
    double reveal = 1;  ///< The share of it that shows.
    Direction reveal_towards = Direction::right;
    BlendMode mode = BlendMode::over;
};

/// Lays `top` over `base`, which has the same depth. An opaque `top` is 4:4:4 if an opaque `base` is.
void blend(const Planes& base, const Planes& top, const Overlap& overlap);

}  // namespace vidlang
