#pragma once

#include "backends/core/base/bitmap.h"
#include "backends/core/pixels/planes.h"

namespace vidlang {

// Colours are taken as R'G'B' in the frame's own gamut.

void fill(const Planes& frame, Rgba colour);

/// Converts a bitmap into a frame of its size that has alpha.
void paint_bitmap(const Bitmap& bitmap, const Planes& frame);

}  // namespace vidlang
