#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "backends/core/pixels/frame_format.h"

namespace vidlang {

struct Plane {
    std::uint8_t* data = nullptr;
    std::ptrdiff_t stride = 0;  ///< In bytes.
    Size size;

    template <class Sample = std::uint8_t>
    Sample* row(int y) const {
        return reinterpret_cast<Sample*>(data + y * stride);
    }
};

/// A view of an engine's frame.
struct Planes {
    Plane luma;
    std::array<Plane, 2> chroma;
    Plane alpha;  ///< Without data for an opaque frame.
    FrameFormat format;

    struct Colour {
        Plane plane;
        int black = 0;
    };
    /// Y', Cb and Cr, each with its level for black.
    std::array<Colour, 3> colours() const;

    Size size() const { return luma.size; }
    bool has_alpha() const { return format.pixels.alpha; }
    bool is_subsampled() const { return format.pixels.subsampled; }
    int depth() const { return format.pixels.depth; }
};

Size chroma_size(Size size, PixelFormat pixels);

/// A frame in memory of its own. Its levels start at 0.
class FrameBuffer {
public:
    FrameBuffer(Size size, const FrameFormat& format);
    FrameBuffer(FrameBuffer&&) = default;
    FrameBuffer(const FrameBuffer&) = delete;
    FrameBuffer& operator=(const FrameBuffer&) = delete;

    const Planes& planes() const { return planes_; }

private:
    std::vector<std::vector<std::uint8_t>> bytes_;
    Planes planes_;
};

/// Both sides have the same size and depth.
void copy_plane(const Plane& from, const Plane& to, int depth);
void copy_planes(const Planes& from, const Planes& to);

}  // namespace vidlang
