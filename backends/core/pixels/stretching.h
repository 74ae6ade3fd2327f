#pragma once

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// Where a picture lies along one side of a frame, in shares of that side.
struct Extent {
    double start = 0;
    double length = 1;
};

/// Draws `from` over that part of `to`, bilinearly and to a 256th of a pixel. The rest is black, or transparent.
/// Both have one format, with any alpha premultiplied.
void stretch_frame(const Planes& from, const Planes& to, Extent across, Extent down);

}  // namespace vidlang
