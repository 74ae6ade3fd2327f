#include "backends/core/effects/motion.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tests/backends/core/effects/effect_fixture.h"

namespace vidlang::test {
namespace {

class MotionKernels : public EffectFixture {};
INSTANTIATE_TEST_SUITE_P(, MotionKernels, KernelFixture::variants(), KernelFixture::variant_name);

/// The input at a point between its samples, with black all around it.
double bordered_level(const Planes& from, int plane, double x, double y) {
    const Size size = plane_of(from, plane).size;
    const auto level = [&](double across, double down) {
        const bool inside = across >= 0 && down >= 0 && across < size.width && down < size.height;
        return inside ? level_at(from, plane, static_cast<int>(across), static_cast<int>(down))
                      : Scale(from.format).black_of(plane);
    };
    const auto row = [&](double down) {
        return std::lerp(level(std::floor(x), down), level(std::ceil(x), down), x - std::floor(x));
    };
    return std::lerp(row(std::floor(y)), row(std::ceil(y)), y - std::floor(y));
}

TEST_P(MotionKernels, RotationTurnsClockwiseAboutTheCentre) {
    for (const FrameFormat& format : formats()) {
        for (const std::vector<double>& arguments : {std::vector{7.5, 1.0}, {-130, 1}, {400, 2}}) {
            const FrameBuffer from = random_frame(format);
            const FrameBuffer to = kernel_result(effects::rotation, arguments, from.planes());
            const double angle = arguments[0] * std::numbers::pi / 180;
            const double shape = arguments[1];
            const auto formula = [&](int plane, int x, int y) {
                const double side = format.pixels.subsampled && plane > 0 ? 4 : 2;
                const std::complex<double> centre(frame_size.width / side - 0.5, frame_size.height / side - 0.5);
                const std::complex<double> square(x - centre.real(), (y - centre.imag()) * shape);
                const std::complex<double> back = square * std::polar(1.0, -angle);
                return bordered_level(from.planes(), plane, centre.real() + back.real(),
                                      centre.imag() + back.imag() / shape);
            };
            // Positions are rounded to a 256th of a pixel each way.
            EXPECT_TRUE(follows(to.planes(), formula, rounding + Scale(format).top / 256)) << arguments[0];
        }
    }
}

TEST_P(MotionKernels, TheIrisIsADiscWithASmoothRim) {
    const FrameFormat format = formats()[0];
    const Scale scale(format);
    const FrameBuffer to = kernel_result(effects::iris, 0.4, random_frame(format).planes());
    EXPECT_TRUE(follows(to.planes(), [&](int plane, int x, int y) {
        const double inside = 0.4 * std::hypot(71, 13) / 2 + 0.5 - std::hypot(x - 35, y - 6);
        return plane > 0 ? scale.neutral : std::lerp(scale.black, scale.white, std::clamp(inside, 0.0, 1.0));
    }));
}

}  // namespace
}  // namespace vidlang::test
