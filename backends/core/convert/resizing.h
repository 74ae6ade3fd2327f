#pragma once

#include "backends/core/convert/conversion.h"

namespace vidlang {

/// Stretches each plane of a frame over that of another, which has the same depth and any size and subsampling. The
/// filter is bicubic with B = 0 and C = 0.6, as FFmpeg's is. Alpha is stretched if `to` has it. One serves one thread.
Conversion bicubic_resizing();

}  // namespace vidlang
