#include <algorithm>

#include "backends/core/pixels/paint.h"
#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class Sharpen : public EffectFixture {};
INSTANTIATE_TEST_SUITE_P(, Sharpen, KernelFixture::variants(), KernelFixture::variant_name);

double binomial_mean(const Planes& frame, int plane, int x, int y) {
    constexpr std::array weights{1.0, 4.0, 6.0, 4.0, 1.0};
    double sum = 0;
    for (int tap = 0; tap < 25; ++tap) {
        sum += weights.at(tap % 5) * weights.at(tap / 5) *
               level_at(frame, plane, std::clamp(x + tap % 5 - 2, 0, frame.size().width - 1),
                        std::clamp(y + tap / 5 - 2, 0, frame.size().height - 1));
    }
    return sum / 256;
}

TEST_P(Sharpen, AddsTheDetailOfLumaAgain) {
    for (const FrameFormat& format : formats()) {
        const Scale scale(format);
        const FrameBuffer frame = random_frame(format);
        const Planes& from = frame.planes();
        const auto formula = [&](int plane, int x, int y) {
            const double level = level_at(from, plane, x, y);
            if (plane > 0) {
                return level;
            }
            const double seen = format.pixels.alpha ? level_at(from, 3, x, y) / binomial_mean(from, 3, x, y) : 1;
            const double mean = scale.black + (binomial_mean(from, 0, x, y) - scale.black) * seen;
            return std::clamp(level + 0.7 * (level - mean), scale.black, scale.white);
        };
        EXPECT_TRUE(follows(kernel_result(effects::sharpen, 0.7, from).planes(), formula));
    }
}

TEST_P(Sharpen, AFlatShapeGetsNoHalo) {
    const FrameBuffer from(frame_size, formats()[2]);
    fill(from.planes(), {128, 128, 128, 255});
    for (int y = 0; y < frame_size.height; ++y) {
        set_level(from.planes(), 3, 30, y, 0);
    }
    const FrameBuffer to = applied({{&effects::sharpen, {{3}}}}, from.planes());
    EXPECT_EQ(level_at(to.planes(), 0, 29, 5), level_at(from.planes(), 0, 29, 5));
}

}  // namespace
}  // namespace vidlang::test
