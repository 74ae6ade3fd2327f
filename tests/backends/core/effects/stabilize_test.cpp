#include "backends/core/effects/stabilize.h"

#include <algorithm>
#include <cmath>

#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class Stabilize : public EffectFixture {
protected:
    static constexpr Size shot_size{72, 48};

    static FrameBuffer steadied_frame(const Planes& from, std::vector<CameraMove> corrections, double zoom,
                                      double frame) {
        auto shot = std::make_shared<SteadiedShot>();
        shot->aspect = 1.5;
        shot->zoom = zoom;
        shot->corrections = std::move(corrections);
        return applied({{&effects::stabilize, {{frame}}, shot}}, from);
    }
};
INSTANTIATE_TEST_SUITE_P(, Stabilize, KernelFixture::variants(), KernelFixture::variant_name);

TEST_P(Stabilize, EachFrameHasItsOwnCorrectionAndWholePixelsMoveExactly) {
    const std::vector<CameraMove> corrections{{}, {.x = 6.0F / 48, .y = -2.0F / 48}, {.x = 0.3F}};
    for (const FrameFormat& format : formats()) {
        const FrameBuffer frame = random_frame(format, shot_size);
        const auto formula = [&](int plane, int x, int y) {
            const Size size = plane_of(frame.planes(), plane).size;
            const int step = shot_size.width / size.width;
            return level_at(frame.planes(), plane, std::min(x + 6 / step, size.width - 1), std::max(y - 2 / step, 0));
        };
        EXPECT_TRUE(follows(steadied_frame(frame.planes(), corrections, 1, 1.5).planes(), formula));
        EXPECT_TRUE(follows(steadied_frame(frame.planes(), corrections, 1, 2).planes(), formula));
    }
}

TEST_P(Stabilize, ShiftsTurnsAndZoomsAboutTheCentre) {
    for (const FrameFormat& format : formats()) {
        const Scale scale(format);
        // A smooth picture, by a place that counts in pixels from the centre.
        const auto picture = [&](int plane, double x, double y) {
            return scale.neutral + scale.top * 0.3 * std::sin(x / 9 + plane) * std::cos(y / 8);
        };
        const FrameBuffer frame(shot_size, format);
        const auto centred = [&](int plane, int x, int y) {
            const double step = 1.0 * shot_size.width / plane_of(frame.planes(), plane).size.width;
            return std::pair((x + 0.5) * step - 36, (y + 0.5) * step - 24);
        };
        for (int plane = 0; plane < 4; ++plane) {
            const Size size = plane_of(frame.planes(), plane).size;
            for (int at = 0; at < size.width * size.height; ++at) {
                const auto [x, y] = centred(plane, at % size.width, at / size.width);
                set_level(frame.planes(), plane, at % size.width, at / size.width, picture(plane, x, y));
            }
        }
        const auto formula = [&](int plane, int column, int row) {
            const auto [x, y] = centred(plane, column, row);
            return picture(plane, (x * std::cos(0.04) - y * std::sin(0.04)) / 1.3 + 48 * 0.03,
                           (x * std::sin(0.04) + y * std::cos(0.04)) / 1.3 - 48 * 0.01);
        };
        // Both the input and the output are rounded.
        EXPECT_TRUE(
            follows(steadied_frame(frame.planes(), {{0.03F, -0.01F, 0.04F}}, 1.3, 0.5).planes(), formula, 1.25));
    }
}

}  // namespace
}  // namespace vidlang::test
