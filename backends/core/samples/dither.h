#pragma once

#include <cstdint>
#include <span>

namespace vidlang {

/// Rounds samples within full scale to `bits`, after adding triangular noise of one step each way. That turns the
/// distortion of rounding into an even hiss, and keeps what is quieter than a step. A sample that already fits, such as
/// silence, stays as it is. The noise depends only on `first`, the index of the first value in the whole stream.
/// With 0 bits it does nothing.
void dither(std::span<float> samples, int bits, std::int64_t first);

}  // namespace vidlang
