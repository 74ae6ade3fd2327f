#include "backends/core/convert/resizing.h"

#include <algorithm>
#include <cmath>

#include "tests/support/kernels/kernel_fixture.h"

namespace vidlang::test {
namespace {

class Resizing : public KernelFixture {};
INSTANTIATE_TEST_SUITE_P(, Resizing, KernelFixture::variants(), KernelFixture::variant_name);

/// The cubic filter with B = 0 and C = 0.6.
double cubic(double distance) {
    const double x = std::abs(distance);
    if (x < 1) {
        return (1.4 * x - 2.4) * x * x + 1;
    }
    return x < 2 ? ((-0.6 * x + 3) * x - 4.8) * x + 2.4 : 0;
}

TEST_P(Resizing, IsBicubicAndMirrorsTheEdges) {
    for (const int width : {40, 110}) {
        const FrameFormat format = formats()[2];
        const FrameBuffer from = random_frame(format);
        const FrameBuffer to({width, frame_size.height}, format);
        bicubic_resizing()(from.planes(), to.planes());
        const double pace = static_cast<double>(frame_size.width) / width;
        const auto formula = [&](int plane, int x, int y) {
            const double middle = (x + 0.5) * pace - 0.5;
            double sum = 0;
            double weights = 0;
            for (int at = static_cast<int>(middle) - 5; at <= static_cast<int>(middle) + 5; ++at) {
                const double weight = cubic((at - middle) / std::max(pace, 1.0));
                const int mirrored = at < 0 ? -1 - at : std::min(at, 2 * frame_size.width - 1 - at);
                sum += weight * level_at(from.planes(), plane, mirrored, y);
                weights += weight;
            }
            return std::clamp(sum / weights, 0.0, Scale(format).top);
        };
        // zimg's taps have 14 bits.
        EXPECT_TRUE(follows(to.planes(), formula, rounding + Scale(format).top / 4096)) << width;
    }
}

}  // namespace
}  // namespace vidlang::test
