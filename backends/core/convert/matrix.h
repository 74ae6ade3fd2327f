#pragma once

#include "backends/core/convert/conversion.h"

namespace vidlang {

/// From one matrix to another, without a trip through rounded R'G'B'. It leaves alpha to the caller.
Conversion matrix_conversion(const FrameFormat& from, const FrameFormat& to);

}  // namespace vidlang
