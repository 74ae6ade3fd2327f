#pragma once

#include "backends/core/convert/conversion.h"

namespace vidlang {

/// From one gamut or transfer to another, through linear light. Colours that the new gamut lacks are clipped. It leaves
/// alpha to the caller.
Conversion light_conversion(const FrameFormat& from, const FrameFormat& to, double peak_nits);

}  // namespace vidlang
