#include <algorithm>
#include <cmath>

#include "backends/core/pixels/paint.h"
#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class Blur : public EffectFixture {};
INSTANTIATE_TEST_SUITE_P(, Blur, KernelFixture::variants(), KernelFixture::variant_name);

TEST_P(Blur, IsAGaussianMean) {
    for (const FrameFormat& format : {formats()[0], formats()[2]}) {
        const FrameBuffer from = random_frame(format, {37, 9});
        constexpr double sigma = 3.2;
        const auto formula = [&](int plane, int x, int y) {
            const auto level = [&](int across, int down) { return level_at(from.planes(), plane, across, down); };
            return gaussian_mean(level, plane_of(from.planes(), plane).size, x, y,
                                 plane > 0 && format.pixels.subsampled ? sigma / 2 : sigma);
        };
        // Four box filters stand in for the Gaussian. They are within 1% of it even on noise.
        EXPECT_TRUE(follows(kernel_result(effects::blur, sigma, from.planes(), {37, 9}).planes(), formula,
                            Scale(format).top / 100));
    }
}

TEST_P(Blur, AWideOneIsTheSameMeanThoughItWorksAtAReducedSize) {
    const FrameFormat format = formats()[1];
    const FrameBuffer from = random_frame(format, {23, 5});
    for (const double sigma : {8.0, 13.0}) {
        const FrameBuffer to = kernel_result(effects::blur, sigma, from.planes(), {23, 5});
        const auto level = [&](int across, int down) { return level_at(from.planes(), 0, across, down); };
        for (int x = 0; x < 23; ++x) {
            EXPECT_NEAR(level_at(to.planes(), 0, x, x % 5), gaussian_mean(level, {23, 5}, x, x % 5, sigma),
                        Scale(format).top / 100)
                << sigma << " at " << x;
        }
    }
}

TEST_P(Blur, HiddenColourDoesNotBleedIntoAnEdge) {
    const Scale scale(formats()[2]);
    const FrameBuffer from(frame_size, formats()[2]);
    fill(from.planes(), {255, 0, 0, 0});
    for (int y = 0; y < frame_size.height; ++y) {
        for (int x = 0; x < 30; ++x) {
            for (int plane = 0; plane < 4; ++plane) {
                set_level(from.planes(), plane, x, y,
                          std::array{scale.white, scale.neutral, scale.neutral, scale.top}.at(plane));
            }
        }
    }
    const FrameBuffer to = applied({{&effects::blur, {{3}}}}, from.planes());
    EXPECT_NEAR(level_at(to.planes(), 3, 29, 5) + level_at(to.planes(), 3, 30, 5), scale.top, 2);
    EXPECT_NEAR(level_at(to.planes(), 0, 30, 5), scale.white, 3);
    EXPECT_EQ(level_at(to.planes(), 2, 30, 5), scale.neutral);
}

}  // namespace
}  // namespace vidlang::test
