#include <algorithm>
#include <cmath>

#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class Zoom : public EffectFixture {};
INSTANTIATE_TEST_SUITE_P(, Zoom, KernelFixture::variants(), KernelFixture::variant_name);

/// The input at a point between its samples.
double bilinear(const Planes& from, int plane, double x, double y) {
    const Size size = plane_of(from, plane).size;
    x = std::clamp(x, 0.0, size.width - 1.0);
    y = std::clamp(y, 0.0, size.height - 1.0);
    const auto row = [&](double down) {
        const auto level = [&](double across) {
            return level_at(from, plane, static_cast<int>(across), static_cast<int>(down));
        };
        return std::lerp(level(std::floor(x)), level(std::ceil(x)), x - std::floor(x));
    };
    return std::lerp(row(std::floor(y)), row(std::ceil(y)), y - std::floor(y));
}

TEST_P(Zoom, SamplesTheInputAboutItsCentreAndBlackBeyondIt) {
    for (const FrameFormat& format : formats()) {
        for (const auto& [factor, size] : {std::pair(1.37, frame_size), {0.6, frame_size}, {1.9, {120, 22}}}) {
            const FrameBuffer from = random_frame(format, size);
            const FrameBuffer to = kernel_result(effects::zoom, factor, from.planes());
            const auto formula = [&, k = factor](int plane, int x, int y) {
                const Size in = plane_of(from.planes(), plane).size;
                const Size out = plane_of(to.planes(), plane).size;
                const auto source = [&](int at, int before, int after) {
                    return before * (0.5 + ((at + 0.5) / after - 0.5) / k) - 0.5;
                };
                const auto covered = [&](int at, int length) {
                    return std::clamp(length * k / 2 + 0.5 - std::abs(at + 0.5 - length / 2.0), 0.0, 1.0);
                };
                return std::lerp(
                    Scale(format).black_of(plane),
                    bilinear(from.planes(), plane, source(x, in.width, out.width), source(y, in.height, out.height)),
                    covered(x, out.width) * covered(y, out.height));
            };
            // Positions are rounded to a 256th of a pixel each way.
            EXPECT_TRUE(follows(to.planes(), formula, rounding + Scale(format).top / 256)) << factor;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
