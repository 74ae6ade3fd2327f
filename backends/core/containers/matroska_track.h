#pragma once

#include <cstdint>
#include <istream>
#include <optional>

#include "backends/core/base/geometry.h"

namespace vidlang {

/// What a Matroska video track states about its frames.
struct MatroskaFrame {
    Size whole;
    Rect kept;     ///< What its crop leaves.
    Size display;  ///< The shape of what is shown, in any unit. Zero if it is not stated.
};

/// For the file's `ordinal`th video track.
std::optional<MatroskaFrame> matroska_frame(std::istream& file, int ordinal);

/// Where the file should end by its header, or 0 if it does not say.
std::int64_t matroska_end(std::istream& file);

}  // namespace vidlang
