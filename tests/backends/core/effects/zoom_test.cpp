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

TEST_P(Zoom, SamplesTheInputAboutItsPointAndBlackBeyondIt) {
    for (const FrameFormat& format : formats()) {
        for (const auto& [factor, point, size] : {std::tuple(1.37, 0.5, frame_size),
                                                  {0.6, 0.5, frame_size},
                                                  {1.9, 0.5, {120, 22}},
                                                  {1.02, 0.9, {141, 25}},
                                                  {0.3, 0.2, frame_size},
                                                  {3, 0, frame_size}}) {
            const FrameBuffer from = random_frame(format, size);
            const FrameBuffer to = kernel_result(effects::zoom, {factor, point, 1 - point}, from.planes());
            const auto formula = [&, k = factor, across = point](int plane, int x, int y) {
                const Size in = plane_of(from.planes(), plane).size;
                const Size out = plane_of(to.planes(), plane).size;
                const auto source = [&](int at, int before, int after, double fixed) {
                    return before * (fixed + ((at + 0.5) / after - fixed) / k) - 0.5;
                };
                const auto covered = [&](int at, int length, double fixed) {
                    const double middle = length * (fixed + (0.5 - fixed) * k);
                    return std::clamp(length * k / 2 + 0.5 - std::abs(at + 0.5 - middle), 0.0, 1.0);
                };
                return std::lerp(Scale(format).black_of(plane),
                                 bilinear(from.planes(), plane, source(x, in.width, out.width, across),
                                          source(y, in.height, out.height, 1 - across)),
                                 covered(x, out.width, across) * covered(y, out.height, 1 - across));
            };
            // Positions are rounded to a 256th of a pixel each way.
            EXPECT_TRUE(follows(to.planes(), formula, rounding + Scale(format).top / 256)) << factor;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
