#include <algorithm>
#include <cmath>

#include "backends/core/effects/catalogue.h"
#include "backends/core/pixels/dispatch.h"

namespace vidlang::effects {
namespace {

/// The two neighbours that an output pixel lies between, and their weights in 256ths. Whatever the weights lack of
/// 256 falls outside the input, and is filled with the background.
struct Tap {
    int first;
    int second;
    std::uint16_t first_weight;
    std::uint16_t second_weight;
};

std::vector<Tap> taps_along(int from, int to, double factor) {
    std::vector<Tap> taps(to);
    const double pace = from / (to * factor);
    for (int i = 0; i < to; ++i) {
        const double offset = i + 0.5 - to / 2.0;
        const double inside = std::clamp(to * factor / 2 - std::abs(offset) + 0.5, 0.0, 1.0);
        const double position = std::clamp(from / 2.0 + offset * pace - 0.5, 0.0, from - 1.0);
        const int first = static_cast<int>(position);
        const auto total = std::lround(256 * inside);
        const auto second = std::lround(static_cast<double>(total) * (position - first));
        taps[i] = {first, std::min(first + 1, from - 1), static_cast<std::uint16_t>(total - second),
                   static_cast<std::uint16_t>(second)};
    }
    return taps;
}

template <class Sample>
void zoom_plane(const Plane& from, const Plane& to, double factor, int background) {
    using Sum = std::conditional_t<sizeof(Sample) == 1, std::uint16_t, std::int32_t>;
    const std::vector<Tap> columns = taps_along(from.size.width, to.size.width, factor);
    const std::vector<Tap> rows = taps_along(from.size.height, to.size.height, factor);
    std::vector<Sum> between(from.size.width);
    Sum* __restrict line = between.data();
    const int left = columns.front().first;
    const int right = columns.back().second;
    for (int y = 0; y < to.size.height; ++y) {
        const Tap row = rows[y];
        const Sample* above = from.row<Sample>(row.first);
        const Sample* below = from.row<Sample>(row.second);
        const int rest = background * (256 - row.first_weight - row.second_weight);
        for (int x = left; x <= right; ++x) {
            line[x] = static_cast<Sum>(above[x] * row.first_weight + below[x] * row.second_weight + rest);
        }
        Sample* __restrict out = to.row<Sample>(y);
        for (const Tap& tap : columns) {
            const int outside = background * 256 * (256 - tap.first_weight - tap.second_weight);
            *out++ = static_cast<Sample>(
                (line[tap.first] * tap.first_weight + line[tap.second] * tap.second_weight + outside + 32768) >> 16);
        }
    }
}

/// Stretches the middle 1/k of the input over the output, with sub-pixel accuracy.
void zoom_frame(const Planes& from, const Planes& to, EffectArguments k) {
    const double factor = std::max(k[0], 1e-6);
    const auto stretch = [&](const Plane& input, const Plane& output, int background) {
        dispatch(to.depth(), [&]<class Sample>(Sample) { zoom_plane<Sample>(input, output, factor, background); });
    };
    for (std::size_t plane = 0; plane < 3; ++plane) {
        const Planes::Colour input = from.colours().at(plane);
        stretch(input.plane, to.colours().at(plane).plane, input.black);
    }
    if (to.has_alpha()) {
        stretch(from.alpha, to.alpha, 0);
    }
}

}  // namespace

const Effect zoom{
    .name = "zoom",
    .summary = "Magnifies about the centre, keeping the size.",
    .example = R"(open "photo.jpg" |> zoom [[0, 1], [5, 1.3]])",
    .parameters = {{.name = "k",
                    .help = "the magnification",
                    .bounds = Bounds::between(Rational(1, 100), 100),
                    .takes_keyframes = true}},
    .changes_nothing = first_is_one,
    .kernel = FrameKernel{zoom_frame, [](EffectArguments k) { return k[0]; }},
};

}  // namespace vidlang::effects
