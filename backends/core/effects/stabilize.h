#pragma once

#include <cstdint>
#include <vector>

#include "backends/core/effects/effect.h"

namespace vidlang {

/// A shift and then a turn about the centre, as the frame is stored. Lengths are in frame heights.
struct CameraMove {
    float x = 0;
    float y = 0;
    float angle = 0;  ///< Clockwise, in radians.
};

/// What steadies a run of one file's frames.
struct SteadiedShot : EffectTable {
    std::string source;      ///< Its identity.
    std::int64_t first = 0;  ///< The file's frame, on the grid of its rate, that the first correction is for.
    double aspect = 1;       ///< The width in heights.
    double zoom = 1;
    /// For each frame, where the part that is shown lies in it.
    std::vector<CameraMove> corrections;
};

namespace effects {
/// Its table is a `SteadiedShot`, and its argument counts frames in that: frame n lies in (n, n + 1].
extern const Effect stabilize;
}  // namespace effects

}  // namespace vidlang
