#include "backends/core/convert/conversion.h"

#include "backends/core/convert/light.h"
#include "backends/core/convert/matrix.h"
#include "backends/core/pixels/level_map.h"

namespace vidlang {
namespace {

/// A change of range or depth alone moves each plane by itself.
Conversion level_conversion(const FrameFormat& from, const FrameFormat& to) {
    const Levels in = from.levels();
    const Levels out = to.levels();
    const LevelMap luma(from.pixels.depth, to.pixels.depth,
                        [&](double level) { return out.black + (level - in.black) * out.luma_span / in.luma_span; });
    const LevelMap chroma(from.pixels.depth, to.pixels.depth, [&](double level) {
        return out.neutral + (level - in.neutral) * out.chroma_span / in.chroma_span;
    });
    return [luma, chroma](const Planes& input, const Planes& output) {
        luma.apply(input.luma, output.luma);
        chroma.apply(input.chroma[0], output.chroma[0]);
        chroma.apply(input.chroma[1], output.chroma[1]);
    };
}

Conversion colour_conversion(const FrameFormat& from, const FrameFormat& to, double peak_nits) {
    if (!from.colour.has_light_of(to.colour)) {
        return light_conversion(from, to, peak_nits);
    }
    const bool same_matrix = luma_shares(from.colour.matrix) == luma_shares(to.colour.matrix);
    return same_matrix ? level_conversion(from, to) : matrix_conversion(from, to);
}

}  // namespace

Conversion conversion_between(const FrameFormat& from, const FrameFormat& to, double peak_nits) {
    const double alpha_scale = static_cast<double>(to.pixels.top_level()) / from.pixels.top_level();
    const LevelMap alpha(from.pixels.depth, to.pixels.depth, [&](double level) { return level * alpha_scale; });
    return [alpha, colours = colour_conversion(from, to, peak_nits)](const Planes& input, const Planes& output) {
        colours(input, output);
        alpha.apply(input.alpha, output.alpha);
    };
}

}  // namespace vidlang
