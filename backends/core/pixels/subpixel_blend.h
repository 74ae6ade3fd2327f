#pragma once

#include "backends/core/pixels/blend.h"

namespace vidlang {

/// `blend` for a top that lies between pixels: each of its pixels is shared among the four that it touches.
void blend_between_pixels(const Planes& base, const Planes& top, const Overlap& overlap);

}  // namespace vidlang
