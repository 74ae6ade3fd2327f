#pragma once

#include "backends/core/base/bitmap.h"

namespace vidlang::images {

/// Bicubic. With `alpha`, each colour counts by its opacity, so that what is transparent leaves no edge.
Bitmap stretched(Bitmap bitmap, Size size, bool alpha);

Bitmap turned(Bitmap bitmap, Orientation orientation);

}  // namespace vidlang::images
