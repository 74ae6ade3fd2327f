#include <algorithm>
#include <cmath>

#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class Corners : public EffectFixture {};
INSTANTIATE_TEST_SUITE_P(, Corners, KernelFixture::variants(), KernelFixture::variant_name);

/// By the signed distance from the pixel's centre to a box with rounded corners.
double share_inside(Size size, double radius, int x, int y) {
    const double across = std::abs(x + 0.5 - size.width / 2.0) - (size.width / 2.0 - radius);
    const double down = std::abs(y + 0.5 - size.height / 2.0) - (size.height / 2.0 - radius);
    return across > 0 && down > 0 ? std::clamp(0.5 - (std::hypot(across, down) - radius), 0.0, 1.0) : 1;
}

TEST_P(Corners, MultiplyAlphaByTheShareInsideAndKeepTheColours) {
    for (const FrameFormat& format : formats()) {
        const FrameBuffer frame = random_frame(format);
        const Planes& from = frame.planes();
        for (const double radius : {0.6, 4.3, 1000.0}) {
            const auto formula = [&](int plane, int x, int y) {
                if (plane < 3) {
                    const int step = plane > 0 && from.is_subsampled() ? 2 : 1;
                    return level_at(from, plane, x / step, y / step);
                }
                const double alpha = format.pixels.alpha ? level_at(from, 3, x, y) : Scale(format).top;
                return alpha * share_inside(frame_size, std::min(radius, frame_size.height / 2.0), x, y);
            };
            const FrameBuffer to(frame_size, format.with_alpha(true));
            effect_pass({{&effects::corners, {{radius}}}}, format)(from, to.planes(), 0);
            EXPECT_TRUE(follows(to.planes(), formula)) << radius;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
