#include "backends/core/pixels/gaussian.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <type_traits>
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

template <class Sample>
Sample sample_of(float level) {
    if constexpr (std::is_floating_point_v<Sample>) {
        return level;
    } else {
        return static_cast<Sample>(std::min(level + 0.5F, static_cast<float>((1 << depth_of<Sample>)-1)));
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
                pixels[x * to.across] = sample_of<Sample>(strip[row * strip_width + x]);
            }
        }
    }
}

/// The means of square cells of a plane. A border of cells lies outside it, and so holds its repeated edges.
class ReducedPlane {
public:
    ReducedPlane(Size size, int cell)
        : size_(size),
          cell_(cell),
          columns_((size.width + cell - 1) / cell + 2),
          rows_((size.height + cell - 1) / cell + 2),
          means_(static_cast<std::size_t>(columns_) * rows_) {}

    template <class Sample>
    void read(const Plane& from) {
        const int width = size_.width;
        std::vector<int> padded(static_cast<std::size_t>(columns_) * cell_);
        int* __restrict sums = padded.data() + cell_;
        for (int row = 0; row < rows_; ++row) {
            std::fill_n(sums, width, 0);
            for (int y = (row - 1) * cell_; y < row * cell_; ++y) {
                const Sample* pixels = from.row<Sample>(std::clamp(y, 0, size_.height - 1));
                for (int x = 0; x < width; ++x) {
                    sums[x] += pixels[x];
                }
            }
            std::fill(sums - cell_, sums, sums[0]);
            std::fill(sums + width, sums + (columns_ - 1) * cell_, sums[width - 1]);
            for (int column = 0; column < columns_; ++column) {
                const int* first = sums + (column - 1) * cell_;
                means_[row * columns_ + column] =
                    static_cast<float>(std::accumulate(first, first + cell_, 0)) / static_cast<float>(cell_ * cell_);
            }
        }
    }

    void blur(double sigma) {
        // Taking means and interpolating between them blur too, by a twelfth and a sixth of a cell's area.
        const double in_cells = std::sqrt(sigma * sigma / (cell_ * cell_) - 0.25);
        const Lines<float> rows{means_.data(), 1, columns_, columns_, rows_};
        blur_lines(rows, rows, in_cells);
        blur_lines(rows.crosswise(), rows.crosswise(), in_cells);
    }

    template <class Sample>
    void write(const Plane& to) const {
        const int width = size_.width;
        std::vector<float> upper(width);
        std::vector<float> lower(width);
        widen(0, lower);
        for (int y = 0, row = -1; y < size_.height; ++y) {
            const float position = cell_position(y);
            if (static_cast<int>(position) > row) {
                upper.swap(lower);
                widen(++row + 1, lower);
            }
            const float share = position - static_cast<float>(row);
            const float* above = upper.data();
            const float* below = lower.data();
            Sample* __restrict out = to.row<Sample>(y);
            for (int x = 0; x < width; ++x) {
                out[x] = sample_of<Sample>(above[x] + share * (below[x] - above[x]));
            }
        }
    }

private:
    /// Where a pixel's middle lies among the middles of the cells.
    float cell_position(int pixel) const {
        return (static_cast<float>(pixel) + 0.5F) / static_cast<float>(cell_) + 0.5F;
    }

    void widen(int row, std::vector<float>& line) const {
        const float* means = &means_[row * columns_];
        for (int x = 0; x < size_.width; ++x) {
            const float position = cell_position(x);
            const int left = static_cast<int>(position);
            line[x] = means[left] + (position - static_cast<float>(left)) * (means[left + 1] - means[left]);
        }
    }

    Size size_;
    int cell_;
    int columns_;
    int rows_;
    std::vector<float> means_;
};

}  // namespace

void gaussian_blur(const Plane& from, const Plane& to, int depth, double sigma) {
    dispatch(depth, [&]<class Sample>(Sample) {
        // A wide blur leaves no detail that cells of a quarter of sigma would lose.
        if (const int cell = std::min(static_cast<int>(sigma / 4), 32); cell > 1) {
            ReducedPlane reduced(from.size, cell);
            reduced.read<Sample>(from);
            reduced.blur(sigma);
            reduced.write<Sample>(to);
            return;
        }
        const auto rows = Lines<Sample>::rows(to);
        blur_lines(Lines<Sample>::rows(from), rows, sigma);
        blur_lines(rows.crosswise(), rows.crosswise(), sigma);
    });
}

}  // namespace vidlang
