#pragma once

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// Mixing neighbours with straight alpha bleeds hidden colour into the edges, so it is done between these two.
/// The frame has alpha.
void premultiply(const Planes& frame);
void unpremultiply(const Planes& frame);

}  // namespace vidlang
