#include "backends/core/samples/dither.h"

#include <algorithm>
#include <cmath>

namespace vidlang {
namespace {

/// The difference of two even draws, from a hash of the index: odd multipliers and shifts mix every bit into all.
double triangular_noise(std::uint64_t index) {
    std::uint64_t bits = (index + 1) * 0x9e37'79b9'7f4a'7c15;
    bits = (bits ^ bits >> 30) * 0xbf58'476d'1ce4'e5b9;
    bits = (bits ^ bits >> 27) * 0x94d0'49bb'1331'11eb;
    bits ^= bits >> 31;
    return (static_cast<double>(bits >> 32) - static_cast<double>(bits & 0xffff'ffff)) * 0x1p-32;
}

}  // namespace

void dither(std::span<float> samples, int bits, std::int64_t first) {
    if (bits == 0) {
        return;
    }
    const double scale = std::ldexp(1.0, bits - 1);
    auto index = static_cast<std::uint64_t>(first);
    for (float& sample : samples) {
        const double steps = sample * scale;
        const double noise = triangular_noise(index++);
        const double rounded = std::floor(steps) == steps ? steps : std::floor(steps + noise + 0.5);
        sample = static_cast<float>(std::clamp(rounded, -scale, scale - 1) / scale);
    }
}

}  // namespace vidlang
