#pragma once

#include <string_view>

#include "backends/core/base/geometry.h"

namespace vidlang::images {

struct Exif {
    Orientation orientation;
    bool adobe_rgb = false;  ///< Cameras say so here, and embed no profile.
};

/// Whatever is missing or out of bounds keeps its default.
Exif read_exif(std::string_view data);

/// From the number that Exif and TIFF use.
Orientation tagged_orientation(unsigned tag);

}  // namespace vidlang::images
