#pragma once

#include <algorithm>
#include <cmath>

#include "backends/core/base/geometry.h"

namespace vidlang {

/// How much of the pixel at (x, y) lies inside a box with rounded corners, from 0 to 1. The radius stops at half the
/// shorter side.
inline double rounded_box_cover(int x, int y, Size box, double radius) {
    radius = std::min(radius, std::min(box.width, box.height) / 2.0);
    const double across = radius - (std::min(x, box.width - 1 - x) + 0.5);
    const double down = radius - (std::min(y, box.height - 1 - y) + 0.5);
    return across <= 0 || down <= 0 ? 1 : std::clamp(radius + 0.5 - std::sqrt(across * across + down * down), 0.0, 1.0);
}

}  // namespace vidlang
