#pragma once

#include <functional>

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// Writes every sample of `to`, which is another frame of the same size, subsampling and transparency.
using Conversion = std::function<void(const Planes& from, const Planes& to)>;

/// Restates colours in another depth, range, matrix, gamut or transfer. HDR is tone-mapped where the result is SDR.
/// The matrix `rgb` goes only with 4:4:4, and not with a change of gamut or transfer.
Conversion conversion_between(const FrameFormat& from, const FrameFormat& to);

}  // namespace vidlang
