#pragma once

#include "tests/support/kernels/kernel_fixture.h"

/// BT.709, stated apart from the product's own matrices.
namespace vidlang::test {

/// R', G' and B', from 0 to 1.
using Rgb = std::array<double, 3>;
/// Y', Cb and Cr, in a format's levels.
using Ycc = std::array<double, 3>;

inline Rgb rgb_of(Ycc levels, const Scale& scale) {
    const double luma = (levels[0] - scale.black) / (scale.white - scale.black);
    const double red = luma + 1.5748 * (levels[2] - scale.neutral) / (2 * scale.chroma_reach);
    const double blue = luma + 1.8556 * (levels[1] - scale.neutral) / (2 * scale.chroma_reach);
    return {red, (luma - 0.2126 * red - 0.0722 * blue) / 0.7152, blue};
}

inline Ycc levels_of(Rgb colour, const Scale& scale) {
    const double luma = 0.2126 * colour[0] + 0.7152 * colour[1] + 0.0722 * colour[2];
    return {scale.black + luma * (scale.white - scale.black),
            scale.neutral + (colour[2] - luma) / 1.8556 * 2 * scale.chroma_reach,
            scale.neutral + (colour[0] - luma) / 1.5748 * 2 * scale.chroma_reach};
}

}  // namespace vidlang::test
