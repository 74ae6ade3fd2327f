#pragma once

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// A Gaussian blur that repeats the edges, at a cost that does not grow with `sigma`. The planes have the same size,
/// and may be one plane.
void gaussian_blur(const Plane& from, const Plane& to, int depth, double sigma);

}  // namespace vidlang
