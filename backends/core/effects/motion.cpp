#include "backends/core/effects/motion.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "backends/core/pixels/dispatch.h"
#include "backends/core/pixels/paint.h"
#include "backends/core/pixels/stretching.h"

namespace vidlang::effects {
namespace {

/// How far the place that is read moves for each pixel across and each row down.
struct Turn {
    std::complex<double> across;
    std::complex<double> down;
};

/// Places are fixed-point numbers, of which the top eight bits after the point weigh the neighbours.
template <class Sample>
void turn_plane(const Plane& from, const Plane& to, Turn turn, std::complex<double> centre, int background) {
    constexpr int point = 32;
    const auto fixed = [](double value) { return std::llround(std::ldexp(value, point)); };
    const std::int64_t step_x = fixed(turn.across.real());
    const std::int64_t step_y = fixed(turn.across.imag());
    const std::int64_t width = from.size.width;
    const std::int64_t height = from.size.height;
    const Plane input = from;
    const auto inner = [&](std::int64_t x, std::int64_t y) -> int { return input.row<Sample>(static_cast<int>(y))[x]; };
    const auto bordered = [&](std::int64_t x, std::int64_t y) {
        return x >= 0 && y >= 0 && x < width && y < height ? inner(x, y) : background;
    };
    for (int row = 0; row < to.size.height; ++row) {
        const std::complex<double> start = centre - turn.across * centre.real() + turn.down * (row - centre.imag());
        // Half a weight is added, so that cutting off the lower bits rounds.
        std::int64_t at_x = fixed(start.real() + 0.5 / 256);
        std::int64_t at_y = fixed(start.imag() + 0.5 / 256);
        Sample* __restrict out = to.row<Sample>(row);
        for (std::int64_t column = 0; column < width; ++column, at_x += step_x, at_y += step_y) {
            const std::int64_t x = at_x >> point;
            const std::int64_t y = at_y >> point;
            const auto right = static_cast<int>(at_x >> (point - 8) & 255);
            const auto lower = static_cast<int>(at_y >> (point - 8) & 255);
            const auto mixed = [&](const auto& level) {
                const int above = level(x, y) * (256 - right) + level(x + 1, y) * right;
                const int below = level(x, y + 1) * (256 - right) + level(x + 1, y + 1) * right;
                return static_cast<Sample>((above * (256 - lower) + below * lower + 32768) >> 16);
            };
            out[column] = x >= 0 && y >= 0 && x + 1 < width && y + 1 < height ? mixed(inner) : mixed(bordered);
        }
    }
}

void turn_frame(const Planes& from, const Planes& to, EffectArguments arguments) {
    const std::complex<double> angle = std::polar(1.0, std::fmod(arguments[0], 360) * std::numbers::pi / 180);
    const double shape = arguments[1];
    const Turn turn{{angle.real(), -angle.imag() / shape}, {angle.imag() * shape, angle.real()}};
    const auto run = [&](const Plane& input, const Plane& output, bool halved, int background) {
        const double side = halved ? 4 : 2;
        const std::complex<double> centre(to.size().width / side - 0.5, to.size().height / side - 0.5);
        dispatch(to.depth(),
                 [&]<class Sample>(Sample) { turn_plane<Sample>(input, output, turn, centre, background); });
    };
    for (std::size_t plane = 0; plane < 3; ++plane) {
        const Planes::Colour input = from.colours().at(plane);
        run(input.plane, to.colours().at(plane).plane, plane > 0 && to.is_subsampled(), input.black);
    }
    if (to.has_alpha()) {
        run(from.alpha, to.alpha, false, 0);
    }
}

void draw_iris(const Planes& /*from*/, const Planes& to, EffectArguments share) {
    fill(to, Rgba{});
    const Size size = to.size();
    const Levels levels = to.format.levels();
    const double radius = share[0] * std::hypot(size.width, size.height) / 2;
    dispatch(to.depth(), [&]<class Sample>(Sample) {
        const auto white = static_cast<Sample>(levels.black + levels.luma_span);
        for (int y = 0; y < size.height; ++y) {
            Sample* row = to.luma.row<Sample>(y);
            const double down = y + 0.5 - size.height / 2.0;
            // From the left to the rim, beyond which the row is white up to the rim's mirror image.
            for (int x = 0; 2 * x < size.width; ++x) {
                const double across = x + 0.5 - size.width / 2.0;
                const double inside = radius + 0.5 - std::sqrt(across * across + down * down);
                if (inside >= 1) {
                    std::fill(row + x, row + size.width - x, white);
                    break;
                }
                if (inside > 0) {
                    row[x] = row[size.width - 1 - x] =
                        static_cast<Sample>(std::lround(levels.black + levels.luma_span * inside));
                }
            }
        }
    });
}

}  // namespace

const Effect stretch{
    .name = "stretch",
    .kernel = FrameKernel{[](const Planes& from, const Planes& to, EffectArguments rectangle) {
        stretch_frame(from, to, {rectangle[0], rectangle[2]}, {rectangle[1], rectangle[3]});
    }},
};

const Effect rotation{.name = "rotate", .kernel = FrameKernel{turn_frame}};

const Effect iris{.name = "iris", .kernel = FrameKernel{draw_iris}};

}  // namespace vidlang::effects
