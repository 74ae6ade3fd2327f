#include <algorithm>
#include <cmath>
#include <vector>

#include "backends/core/pixels/paint.h"

namespace vidlang {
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

void zoom_plane(const Plane& from, const Plane& to, double factor, int background) {
    const std::vector<Tap> columns = taps_along(from.size.width, to.size.width, factor);
    const std::vector<Tap> rows = taps_along(from.size.height, to.size.height, factor);
    std::vector<std::uint16_t> between(from.size.width);
    std::uint16_t* __restrict line = between.data();
    const int left = columns.front().first;
    const int right = columns.back().second;
    for (int y = 0; y < to.size.height; ++y) {
        const Tap row = rows[y];
        const std::uint8_t* above = from.row(row.first);
        const std::uint8_t* below = from.row(row.second);
        const int rest = background * (256 - row.first_weight - row.second_weight);
        for (int x = left; x <= right; ++x) {
            line[x] = static_cast<std::uint16_t>(above[x] * row.first_weight + below[x] * row.second_weight + rest);
        }
        std::uint8_t* __restrict out = to.row(y);
        for (const Tap& tap : columns) {
            const int outside = background * 256 * (256 - tap.first_weight - tap.second_weight);
            *out++ = static_cast<std::uint8_t>(
                (line[tap.first] * tap.first_weight + line[tap.second] * tap.second_weight + outside + 32768) >> 16);
        }
    }
}

}  // namespace

void zoom(const Planes& from, const Planes& to, double factor) {
    factor = std::max(factor, 1e-6);
    for (std::size_t plane = 0; plane < 3; ++plane) {
        const Planes::Colour input = from.colours().at(plane);
        zoom_plane(input.plane, to.colours().at(plane).plane, factor, input.black);
    }
    if (from.has_alpha()) {
        zoom_plane(from.alpha, to.alpha, factor, 0);
    }
}

}  // namespace vidlang
