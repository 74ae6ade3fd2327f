#include "backends/core/pixels/planes.h"

#include <algorithm>

namespace vidlang {
namespace {

std::ptrdiff_t row_bytes(Size size, int depth) {
    return depth > 8 ? 2 * size.width : size.width;
}

}  // namespace

std::array<Planes::Colour, 3> Planes::colours() const {
    const Levels levels = format.levels();
    const auto neutral = static_cast<int>(levels.neutral);
    return {{{luma, static_cast<int>(levels.black)}, {chroma[0], neutral}, {chroma[1], neutral}}};
}

Size chroma_size(Size size, PixelFormat pixels) {
    return pixels.subsampled ? Size{(size.width + 1) / 2, (size.height + 1) / 2} : size;
}

FrameBuffer::FrameBuffer(Size size, const FrameFormat& format) {
    const auto plane = [&](Size own) {
        const std::ptrdiff_t stride = row_bytes(own, format.pixels.depth);
        return Plane{bytes_.emplace_back(stride * own.height).data(), stride, own};
    };
    const Size chroma = chroma_size(size, format.pixels);
    planes_ = {plane(size), {plane(chroma), plane(chroma)}, format.pixels.alpha ? plane(size) : Plane{}, format};
}

void copy_plane(const Plane& from, const Plane& to, int depth) {
    for (int y = 0; y < to.size.height; ++y) {
        std::copy_n(from.row(y), row_bytes(to.size, depth), to.row(y));
    }
}

void copy_planes(const Planes& from, const Planes& to) {
    copy_plane(from.luma, to.luma, to.depth());
    copy_plane(from.chroma[0], to.chroma[0], to.depth());
    copy_plane(from.chroma[1], to.chroma[1], to.depth());
    copy_plane(from.alpha, to.alpha, to.depth());
}

}  // namespace vidlang
