#include "backends/core/pixels/gaussian.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace vidlang {
namespace {

/// Repeated box filters tend to a Gaussian. With this many, an edge is within one level in 255 of it.
constexpr int box_passes = 4;
/// Lines are blurred side by side in strips this wide, which suits both the vectoriser and the cache.
constexpr int strip_width = 32;

/// A box of `2 * radius + 1` taps, with one more tap of weight `rim` on each side to give it any variance.
struct Box {
    int radius;
    float rim;

    explicit Box(double variance) : radius(static_cast<int>((std::sqrt(12 * variance + 1) - 1) / 2)) {
        const double reach = radius + 1;
        rim = static_cast<float>((2 * reach - 1) * (variance - radius * reach / 3) / (2 * (reach * reach - variance)));
    }
};

/// Filters a strip of `length` rows into one that is `radius + 1` rows shorter at each end.
void filter_strip(const float* __restrict from, float* __restrict to, int length, Box box) {
    const int taps = 2 * box.radius + 1;
    const float scale = 1 / (static_cast<float>(taps) + 2 * box.rim);
    std::array<float, strip_width> sums{};
    for (int at = strip_width; at < (taps + 1) * strip_width; ++at) {
        sums[at % strip_width] += from[at];
    }
    for (int row = 0; row + taps + 2 <= length; ++row, from += strip_width, to += strip_width) {
        const float* after = from + (taps + 1) * strip_width;
        for (int x = 0; x < strip_width; ++x) {
            to[x] = (sums[x] + box.rim * (from[x] + after[x])) * scale;
            sums[x] += after[x] - from[strip_width + x];
        }
    }
}

/// A plane seen as parallel lines, which are its rows or its columns.
struct Lines {
    std::uint8_t* data;
    std::ptrdiff_t along;
    std::ptrdiff_t across;
    int length;
    int count;
    std::uint8_t* at(int position, int line) const { return data + position * along + line * across; }
};

void blur_lines(const Lines& from, const Lines& to, double sigma) {
    // Beyond this, every line has become flat.
    sigma = std::min(sigma, 4.0 * from.length);
    const Box box(sigma * sigma / box_passes);
    const int margin = box_passes * (box.radius + 1);
    std::vector<float> strip((from.length + 2 * margin) * strip_width);
    std::vector<float> spare(strip.size());
    for (int first = 0; first < from.count; first += strip_width) {
        const int width = std::min(strip_width, from.count - first);
        for (int row = 0; row < from.length + 2 * margin; ++row) {
            const std::uint8_t* pixels = from.at(std::clamp(row - margin, 0, from.length - 1), first);
            for (int x = 0; x < width; ++x) {
                strip[row * strip_width + x] = pixels[x * from.across];
            }
        }
        for (int left = box_passes; left > 0; --left) {
            filter_strip(strip.data(), spare.data(), from.length + 2 * left * (box.radius + 1), box);
            strip.swap(spare);
        }
        for (int row = 0; row < to.length; ++row) {
            std::uint8_t* pixels = to.at(row, first);
            for (int x = 0; x < width; ++x) {
                pixels[x * to.across] = static_cast<std::uint8_t>(std::min(strip[row * strip_width + x] + 0.5F, 255.F));
            }
        }
    }
}

void blur_plane(const Plane& from, const Plane& to, double sigma) {
    const auto rows = [](const Plane& p) { return Lines{p.data, 1, p.stride, p.size.width, p.size.height}; };
    const auto columns = [](const Plane& p) { return Lines{p.data, p.stride, 1, p.size.height, p.size.width}; };
    blur_lines(rows(from), rows(to), sigma);
    blur_lines(columns(to), columns(to), sigma);
}

}  // namespace

void gaussian_blur(const Planes& from, const Planes& to, double sigma) {
    blur_plane(from.luma, to.luma, sigma);
    blur_plane(from.chroma[0], to.chroma[0], from.subsampled ? sigma / 2 : sigma);
    blur_plane(from.chroma[1], to.chroma[1], from.subsampled ? sigma / 2 : sigma);
    if (from.has_alpha()) {
        blur_plane(from.alpha, to.alpha, sigma);
    }
}

}  // namespace vidlang
