#include "backends/core/pixels/paint.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "backends/core/pixels/matrix.h"

namespace vidlang {
namespace {

using YCbCr = std::array<std::uint8_t, 3>;

YCbCr to_ycbcr(Rgba colour, ColourMatrix matrix) {
    const auto [red_share, blue_share] = luma_shares(matrix);
    const float red = static_cast<float>(colour.red) / 255;
    const float blue = static_cast<float>(colour.blue) / 255;
    const float luma =
        red_share * red + (1 - red_share - blue_share) * static_cast<float>(colour.green) / 255 + blue_share * blue;
    // Each offset carries an extra half, which rounds.
    return {static_cast<std::uint8_t>(16.5F + 219 * luma),
            static_cast<std::uint8_t>(128.5F + 112 * (blue - luma) / (1 - blue_share)),
            static_cast<std::uint8_t>(128.5F + 112 * (red - luma) / (1 - red_share))};
}

void fill_plane(const Plane& plane, std::uint8_t level) {
    for (int y = 0; y < plane.size.height; ++y) {
        std::memset(plane.row(y), level, plane.size.width);
    }
}

/// Scales each pixel's distance from black by `factor(alpha)`.
template <class Factor>
void scale_by_alpha(const Planes& frame, Factor factor) {
    for (const auto& [plane, black] : frame.colours()) {
        const auto neutral = static_cast<float>(black);
        const int width = plane.size.width;
        for (int y = 0; y < plane.size.height; ++y) {
            std::uint8_t* row = plane.row(y);
            const std::uint8_t* alpha = frame.alpha.row(y);
            for (int x = 0; x < width; ++x) {
                const float level = neutral + 0.5F + (static_cast<float>(row[x]) - neutral) * factor(alpha[x]);
                row[x] = static_cast<std::uint8_t>(std::clamp(static_cast<int>(level), 16, 240));
            }
        }
    }
}

}  // namespace

void fill(const Planes& frame, Rgba colour, ColourMatrix matrix) {
    const YCbCr levels = to_ycbcr(colour, matrix);
    fill_plane(frame.luma, levels[0]);
    fill_plane(frame.chroma[0], levels[1]);
    fill_plane(frame.chroma[1], levels[2]);
    if (frame.has_alpha()) {
        fill_plane(frame.alpha, colour.alpha);
    }
}

void paint_bitmap(const Bitmap& bitmap, const Planes& frame, ColourMatrix matrix) {
    const std::uint8_t* pixel = bitmap.pixels.data();
    for (int y = 0; y < bitmap.size.height; ++y) {
        for (int x = 0; x < bitmap.size.width; ++x, pixel += 4) {
            const YCbCr levels = to_ycbcr({pixel[0], pixel[1], pixel[2]}, matrix);
            frame.luma.row(y)[x] = levels[0];
            frame.chroma[0].row(y)[x] = levels[1];
            frame.chroma[1].row(y)[x] = levels[2];
            frame.alpha.row(y)[x] = pixel[3];
        }
    }
}

void premultiply(const Planes& frame) {
    scale_by_alpha(frame, [](float alpha) { return alpha / 255; });
}

void unpremultiply(const Planes& frame) {
    scale_by_alpha(frame, [](float alpha) { return 255 / std::max(alpha, 1.0F); });
}

}  // namespace vidlang
