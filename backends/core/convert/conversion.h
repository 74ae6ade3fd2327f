#pragma once

#include <functional>

#include "backends/core/pixels/hdr_metadata.h"
#include "backends/core/pixels/planes.h"

namespace vidlang {

/// Writes every sample of `to`, which is another frame of the same size, subsampling and transparency.
using Conversion = std::function<void(const Planes& from, const Planes& to)>;

/// Restates colours in another depth, range, matrix, gamut or transfer. HDR, which reaches `peak_nits`, is tone-mapped
/// where the result cannot hold that.
/// The matrix `rgb` goes only with 4:4:4, and not with a change of gamut or transfer.
Conversion conversion_between(const FrameFormat& from, const FrameFormat& to, double peak_nits = usual_peak_nits);

}  // namespace vidlang
