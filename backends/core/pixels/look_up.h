#pragma once

#include <array>
#include <cstdint>

#include "backends/core/pixels/planes.h"

namespace vidlang {

using LevelTable = std::array<std::uint8_t, 256>;

/// Replaces each level by its entry. The planes have one size, and may be one plane.
void look_up(const Plane& from, const Plane& to, const LevelTable& table);

}  // namespace vidlang
