#include "backends/core/pixels/gaussian.h"

#include <cmath>
#include <numbers>

#include <gtest/gtest.h>

namespace vidlang {
namespace {

TEST(GaussianBlur, TurnsACornerIntoTheProductOfTwoErrorFunctions) {
    constexpr int side = 70;
    for (const double sigma : {2.0, 4.7, 12.0}) {
        std::vector<std::uint8_t> pixels(side * side);
        const Plane plane{pixels.data(), side, {side, side}};
        for (int y = side / 2; y < side; ++y) {
            std::fill(plane.row(y) + side / 2, plane.row(y) + side, 200);
        }
        gaussian_blur(plane, plane, 8, sigma);
        const auto edge = [&](int at) { return std::erfc((side / 2.0 - at - 0.5) / sigma / std::numbers::sqrt2) / 2; };
        for (int at = 0; at < side * side; ++at) {
            ASSERT_NEAR(pixels[at], 200 * edge(at % side) * edge(at / side), 3) << sigma;
        }
    }
}

}  // namespace
}  // namespace vidlang
