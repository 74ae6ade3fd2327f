#include <algorithm>
#include <cmath>

#include "cli/crosscheck/differences.h"
#include "cli/crosscheck/tolerances.h"

namespace vidlang {
namespace {

/// A frame's three planes, one after the other without padding.
using PackedFrame = std::vector<std::uint8_t>;

void pack_frame(const Planes& frame, PackedFrame& packed) {
    packed.clear();
    for (const Planes::Colour& colour : frame.colours()) {
        for (int y = 0; y < colour.plane.size.height; ++y) {
            packed.insert(packed.end(), colour.plane.row(y), colour.plane.row(y) + colour.plane.size.width);
        }
    }
}

double mean_squared_error(const PackedFrame& a, const PackedFrame& b) {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return static_cast<double>(sum) / static_cast<double>(a.size());
}

double mean_difference(const Plane& a, const Plane& b, Rect region) {
    std::int64_t sum = 0;
    for (int y = region.y; y < region.y + region.size.height; ++y) {
        for (int x = region.x; x < region.x + region.size.width; ++x) {
            sum += a.row(y)[x] - b.row(y)[x];
        }
    }
    return std::abs(static_cast<double>(sum)) / region.size.width / region.size.height;
}

/// An encoder's noise averages out over a region, and a wrong colour does not.
double largest_tint(const Plane& a, const Plane& b) {
    constexpr int least_side = 16;
    constexpr int most_regions = 4;
    const int columns = std::clamp(a.size.width / least_side, 1, most_regions);
    const int rows = std::clamp(a.size.height / least_side, 1, most_regions);
    const Size region{a.size.width / columns, a.size.height / rows};
    double largest = 0;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            largest = std::max(largest, mean_difference(a, b, {column * region.width, row * region.height, region}));
        }
    }
    return largest;
}

/// Whether `frame` is clearly the other render's previous frame, rather than its present one.
bool lags_behind(const PackedFrame& frame, const PackedFrame& previous, double error) {
    return !previous.empty() && error > tolerance::slip_error &&
           mean_squared_error(frame, previous) * tolerance::slip_ratio < error;
}

}  // namespace

double psnr_of(double mean_squared_error) {
    return 10 * std::log10(255.0 * 255.0 / mean_squared_error);
}

VideoDifference compare_video(FrameReader& first, FrameReader& second, Rational rate,
                              const std::function<void()>& poll) {
    VideoDifference difference;
    std::array<PackedFrame, 2> present;
    std::array<PackedFrame, 2> previous;
    for (std::int64_t number = 0;; ++number) {
        poll();
        const std::optional<Planes> a = first.next();
        const std::optional<Planes> b = second.next();
        if (!a || !b) {
            return difference;
        }
        const Seconds time = number / rate;
        present.swap(previous);
        pack_frame(*a, present[0]);
        pack_frame(*b, present[1]);
        const double error = mean_squared_error(present[0], present[1]);
        difference.error.offer(error, time);
        for (std::size_t plane = 0; plane < 3; ++plane) {
            difference.tint.offer(largest_tint(a->colours().at(plane).plane, b->colours().at(plane).plane), time);
        }
        if (!difference.slip) {
            difference.slips_late = lags_behind(present[1], previous[0], error);
            if (difference.slips_late || lags_behind(present[0], previous[1], error)) {
                difference.slip = time;
            }
        }
    }
}

}  // namespace vidlang
