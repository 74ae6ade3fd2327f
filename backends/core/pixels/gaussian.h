#pragma once

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// `primitive::Blur`, at a cost that does not depend on `sigma`. Both frames have the same size and layout, and may be
/// one frame.
void gaussian_blur(const Planes& from, const Planes& to, double sigma);

}  // namespace vidlang
