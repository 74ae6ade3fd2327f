#include "backends/core/pixels/frame_format.h"

#include <fmt/format.h>

namespace vidlang {

Levels FrameFormat::levels() const {
    const double scale = 1 << (pixels.depth - 8);
    const double top = pixels.top_level();
    return colour.full_range ? Levels{0, top, 128 * scale, top}
                             : Levels{16 * scale, 219 * scale, 128 * scale, 224 * scale};
}

FrameFormat FrameFormat::with_alpha(bool alpha) const {
    return alpha ? FrameFormat{{.subsampled = false, .depth = pixels.depth, .alpha = true}, colour} : *this;
}

std::string name_of(PixelFormat pixels) {
    return fmt::format("yuv{}{}p{}", pixels.alpha ? "a" : "", pixels.subsampled ? 420 : 444,
                       pixels.depth > 8 ? std::to_string(pixels.depth) : "");
}

std::string name_of(const FrameFormat& format) {
    return name_of(format.pixels) + ' ' + name_of(format.colour);
}

}  // namespace vidlang
