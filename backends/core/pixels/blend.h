#pragma once

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// How one frame lies over another. Positions are rounded to whole pixels, and may be outside the lower frame.
struct Overlap {
    double x = 0;
    double y = 0;
    double opacity = 1;
    double reveal = 1;  ///< The share of its width that shows, from the left.
};

/// Lays `top` over `base`, which has the same depth. An opaque `top` is 4:4:4 if an opaque `base` is.
void blend(const Planes& base, const Planes& top, const Overlap& overlap);

}  // namespace vidlang
