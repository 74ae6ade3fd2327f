#pragma once

#include "backends/core/timeline/text_spec.h"

namespace vidlang {

/// A soft dark edge that keeps light letters readable on a bright picture. Lengths are in font heights.
struct Halo {
    double blur = 0;
    double drop = 0;
    double density = 1;  ///< Above 1, the blur's inner part turns solid, like an outline.
    double opacity = 0;  ///< 0 for no halo.
};

/// How text looks where a script does not say.
struct DefaultStyle {
    double size = 0;  ///< The font's height in pixels.
    bool bold = false;
    double pad_across = 0;  ///< These two lie around the letters, in font heights.
    double pad_down = 0;
    Halo halo;
    double outline_width = 0;  ///< In font heights, so that it shrinks with the letters.
    Rgba outline;
};

DefaultStyle default_style(const TextSpec& text, Size video);

}  // namespace vidlang
