#include "backends/core/convert/matrix.h"

#include <algorithm>
#include <cmath>

#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

using Triple = std::array<double, 3>;

/// R', G' and B' from 0 to 1.
Triple decoded(Triple code, const FrameFormat& format) {
    const Levels levels = format.levels();
    const auto share = [&](double level) { return (level - levels.black) / levels.luma_span; };
    if (format.colour.matrix == ColourMatrix::rgb) {
        return {share(code[0]), share(code[1]), share(code[2])};
    }
    const LumaShares shares = luma_shares(format.colour.matrix);
    const double luma = share(code[0]);
    const double blue = luma + (code[1] - levels.neutral) / levels.chroma_span * 2 * (1 - shares.blue);
    const double red = luma + (code[2] - levels.neutral) / levels.chroma_span * 2 * (1 - shares.red);
    return {red, (luma - shares.red * red - shares.blue * blue) / shares.green(), blue};
}

Triple encoded(Triple colour, const FrameFormat& format) {
    const Levels levels = format.levels();
    const auto level = [&](double share) { return levels.black + share * levels.luma_span; };
    const auto [red, green, blue] = colour;
    if (format.colour.matrix == ColourMatrix::rgb) {
        return {level(red), level(green), level(blue)};
    }
    const LumaShares shares = luma_shares(format.colour.matrix);
    const double luma = shares.red * red + shares.green() * green + shares.blue * blue;
    return {level(luma), levels.neutral + (blue - luma) / (2 * (1 - shares.blue)) * levels.chroma_span,
            levels.neutral + (red - luma) / (2 * (1 - shares.red)) * levels.chroma_span};
}

/// One output component as a weighted sum of the three inputs, in 65,536ths, and the levels that it keeps within.
struct Weights {
    std::array<int, 3> of{};
    int offset = 0;
    int low = 0;
    int high = 0;
};

Weights weights_of(std::size_t component, const FrameFormat& from, const FrameFormat& to) {
    const auto converted = [&](Triple code) { return 65'536 * encoded(decoded(code, from), to).at(component); };
    const double origin = converted({});
    const auto slope = [&](Triple unit) { return static_cast<int>(std::lround(converted(unit) - origin)); };
    const Levels levels = to.levels();
    const bool is_chroma = component > 0 && to.colour.matrix != ColourMatrix::rgb;
    const double low = is_chroma ? levels.neutral - levels.chroma_span / 2 : levels.black;
    return {{slope({1, 0, 0}), slope({0, 1, 0}), slope({0, 0, 1})},
            static_cast<int>(std::lround(origin)) + 32'768,
            static_cast<int>(low),
            static_cast<int>(low + (is_chroma ? levels.chroma_span : levels.luma_span))};
}

/// `Shift` is 1 where the input's chroma has half the resolution of the output plane.
template <class From, class To, int Shift>
void weigh(const Planes& from, const Plane& to, Weights weights) {
    const int width = to.size.width;
    const int chroma_width = (width + Shift) >> Shift;
    std::vector<int> chroma_parts(chroma_width << Shift);
    int* __restrict parts = chroma_parts.data();
    for (int y = 0; y < to.size.height; ++y) {
        const auto* second = from.chroma[0].row<From>(y >> Shift);
        const auto* third = from.chroma[1].row<From>(y >> Shift);
        for (int x = (y & Shift) == 0 ? 0 : chroma_width; x < chroma_width; ++x) {
            const int part = weights.of[1] * second[x] + weights.of[2] * third[x] + weights.offset;
            parts[x << Shift] = part;
            parts[(x << Shift) + Shift] = part;
        }
        const auto* first = from.luma.row<From>(y);
        auto* __restrict out = to.row<To>(y);
        for (int x = 0; x < width; ++x) {
            out[x] = static_cast<To>(
                std::min(std::max((weights.of[0] * first[x] + parts[x]) >> 16, weights.low), weights.high));
        }
    }
}

}  // namespace

Conversion matrix_conversion(const FrameFormat& from, const FrameFormat& to) {
    const std::array weights{weights_of(0, from, to), weights_of(1, from, to), weights_of(2, from, to)};
    return [weights](const Planes& in, const Planes& out) {
        dispatch(in.depth(), out.depth(), [&]<class From, class To>(From, To) {
            if (in.is_subsampled()) {
                weigh<From, To, 1>(in, out.luma, weights[0]);
            } else {
                weigh<From, To, 0>(in, out.luma, weights[0]);
            }
            // Between two kinds of Y'CbCr, chroma has no weight for luma, so any of its pixels will do.
            weigh<From, To, 0>(in, out.chroma[0], weights[1]);
            weigh<From, To, 0>(in, out.chroma[1], weights[2]);
        });
    };
}

}  // namespace vidlang
