#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "backends/core/base/geometry.h"

namespace vidlang {

struct Plane {
    std::uint8_t* data = nullptr;
    std::ptrdiff_t stride = 0;
    Size size;
    std::uint8_t* row(int y) const { return data + y * stride; }
};

/// A view of an engine's frame: 8-bit planar Y'CbCr in 4:2:0 or 4:4:4. With alpha it is always 4:4:4.
struct Planes {
    Plane luma;
    std::array<Plane, 2> chroma;
    Plane alpha;  ///< Straight; without data for an opaque picture.
    bool subsampled = false;

    struct Colour {
        Plane plane;
        std::uint8_t black = 0;
    };
    /// Y', Cb and Cr, each with its level for black.
    std::array<Colour, 3> colours() const { return {{{luma, 16}, {chroma[0], 128}, {chroma[1], 128}}}; }
    Size size() const { return luma.size; }
    bool has_alpha() const { return alpha.data != nullptr; }
};

}  // namespace vidlang
