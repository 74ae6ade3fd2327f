#include "backends/core/pixels/premultiply.h"

#include <algorithm>

#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

/// Scales each sample's distance from black by `factor(alpha, opaque)`.
template <class Factor>
void scale_by_alpha(const Planes& frame, Factor factor) {
    const Levels levels = frame.format.levels();
    const auto low = static_cast<int>(levels.black);
    const auto high = static_cast<int>(levels.neutral + levels.chroma_span / 2);
    const auto opaque = static_cast<float>(frame.format.pixels.top_level());
    const std::array<Planes::Colour, 3> colours = frame.colours();
    dispatch(frame.depth(), [&]<class Sample>(Sample) {
        for (const Planes::Colour& colour : colours) {
            const auto black = static_cast<float>(colour.black);
            const int width = colour.plane.size.width;
            for (int y = 0; y < colour.plane.size.height; ++y) {
                auto* __restrict row = colour.plane.row<Sample>(y);
                const auto* alpha = frame.alpha.row<Sample>(y);
                for (int x = 0; x < width; ++x) {
                    const float level = black + 0.5F + (static_cast<float>(row[x]) - black) * factor(alpha[x], opaque);
                    row[x] = static_cast<Sample>(std::min(std::max(static_cast<int>(level), low), high));
                }
            }
        }
    });
}

}  // namespace

void premultiply(const Planes& frame) {
    scale_by_alpha(frame, [](float alpha, float opaque) { return alpha / opaque; });
}

void unpremultiply(const Planes& frame) {
    scale_by_alpha(frame, [](float alpha, float opaque) { return opaque / std::max(alpha, 1.0F); });
}

}  // namespace vidlang
