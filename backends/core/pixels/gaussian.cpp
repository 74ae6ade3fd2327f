#include "backends/core/pixels/gaussian.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "backends/core/pixels/dispatch.h"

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
template <class Sample>
struct Lines {
    Sample* data;
    std::ptrdiff_t along;
    std::ptrdiff_t across;
    int length;
    int count;

    static Lines rows(const Plane& plane) {
        return {plane.row<Sample>(0), 1, plane.stride / std::ptrdiff_t{sizeof(Sample)}, plane.size.width,
                plane.size.height};
    }
    Lines crosswise() const { return {data, across, along, count, length}; }
    Sample* at(int position, int line) const { return data + position * along + line * across; }
};

template <class Sample>
void blur_lines(const Lines<Sample>& from, const Lines<Sample>& to, double sigma) {
    constexpr float top = (1 << depth_of<Sample>)-1;
    // Beyond this, every line has become flat.
    sigma = std::min(sigma, 4.0 * from.length);
    const Box box(sigma * sigma / box_passes);
    const int margin = box_passes * (box.radius + 1);
    std::vector<float> strip((from.length + 2 * margin) * strip_width);
    std::vector<float> spare(strip.size());
    for (int first = 0; first < from.count; first += strip_width) {
        const int width = std::min(strip_width, from.count - first);
        for (int row = 0; row < from.length + 2 * margin; ++row) {
            const Sample* pixels = from.at(std::clamp(row - margin, 0, from.length - 1), first);
            for (int x = 0; x < width; ++x) {
                strip[row * strip_width + x] = pixels[x * from.across];
            }
        }
        for (int left = box_passes; left > 0; --left) {
            filter_strip(strip.data(), spare.data(), from.length + 2 * left * (box.radius + 1), box);
            strip.swap(spare);
        }
        for (int row = 0; row < to.length; ++row) {
            Sample* pixels = to.at(row, first);
            for (int x = 0; x < width; ++x) {
                pixels[x * to.across] = static_cast<Sample>(std::min(strip[row * strip_width + x] + 0.5F, top));
            }
        }
    }
}

}  // namespace

void gaussian_blur(const Plane& from, const Plane& to, int depth, double sigma) {
    dispatch(depth, [&]<class Sample>(Sample) {
        const auto rows = Lines<Sample>::rows(to);
        blur_lines(Lines<Sample>::rows(from), rows, sigma);
        blur_lines(rows.crosswise(), rows.crosswise(), sigma);
    });
}

}  // namespace vidlang
