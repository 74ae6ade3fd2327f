#pragma once

#include "backends/core/base/geometry.h"

namespace vidlang {

/// The shares of a video's edges that captions stay clear of.
struct SafeArea {
    double sides = 0;
    double top = 0;
    double bottom = 0;
};

/// Apps draw their buttons and the post's description over an upright video.
inline SafeArea caption_safe_area(Size video) {
    return 3 * video.height > 4 * video.width ? SafeArea{0.11, 0.14, 0.25} : SafeArea{0.05, 0.08, 0.08};
}

}  // namespace vidlang
