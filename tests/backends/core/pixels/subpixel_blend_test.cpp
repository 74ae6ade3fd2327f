#include <algorithm>
#include <cmath>

#include "backends/core/pixels/blend.h"
#include "tests/support/kernels/kernel_fixture.h"

namespace vidlang::test {
namespace {

class BlendModes : public KernelFixture {};
INSTANTIATE_TEST_SUITE_P(, BlendModes, KernelFixture::variants(), KernelFixture::variant_name);

/// How much of a sample of the lower frame the top covers, and the top's level times that.
struct Share {
    double cover = 0;
    double level = 0;
};

/// `halved` says that both frames have this plane at half size.
Share share_at(const Planes& top, const Overlap& overlap, int plane, int x, int y, bool halved) {
    const double left = x - overlap.x / (halved ? 2 : 1);
    const double upper = y - overlap.y / (halved ? 2 : 1);
    const Size size = halved ? top.chroma[0].size : top.size();
    const int shift = plane > 0 && top.is_subsampled() && !halved ? 1 : 0;
    Share share;
    for (int corner = 0; corner < 4; ++corner) {
        const int column = static_cast<int>(std::floor(left)) + corner % 2;
        const int row = static_cast<int>(std::floor(upper)) + corner / 2;
        if (column >= 0 && row >= 0 && column < size.width && row < size.height) {
            const double alpha = top.has_alpha() ? level_at(top, 3, column, row) / Scale(top.format).top : 1;
            const double cover = (1 - std::abs(column - left)) * (1 - std::abs(row - upper)) * alpha * overlap.opacity;
            share.cover += cover;
            share.level += cover * level_at(top, plane, column >> shift, row >> shift);
        }
    }
    return share;
}

TEST_P(BlendModes, BetweenPixelsEachIsSharedAmongFour) {
    // A top of another format is shifted and rounded first, and then blended.
    for (const auto& [under, over, tolerance] :
         {std::tuple(0, 0, rounding), {1, 1, rounding}, {1, 2, 2.5}, {1, 0, 2.5}}) {
        for (Overlap overlap : {Overlap{4.3, 2.75}, {-6.5, -2.1, 0.37}, {41, 0.5}, {71.5, -13.5}, {500.5, 1}}) {
            overlap.mode = BlendMode::over_between_pixels;
            const FrameBuffer before = random_frame(formats().at(under), {72, 14});
            const FrameBuffer top = random_frame(formats().at(over));
            const FrameBuffer after = copy_of(before.planes());
            blend(after.planes(), top.planes(), overlap);
            const auto formula = [&](int plane, int x, int y) {
                const Share share =
                    share_at(top.planes(), overlap, plane, x, y, plane > 0 && before.planes().is_subsampled());
                return level_at(before.planes(), plane, x, y) * (1 - share.cover) + share.level;
            };
            EXPECT_TRUE(follows(after.planes(), formula, tolerance)) << under << ' ' << over << " at " << overlap.x;
        }
    }
}

TEST_P(BlendModes, AMaskMultipliesTheAlphaByItsLuma) {
    const FrameBuffer before = random_frame(formats()[2]);
    const FrameBuffer mask = random_frame(formats()[0]);
    const FrameBuffer after = copy_of(before.planes());
    blend(after.planes(), mask.planes(), {.mode = BlendMode::mask});
    const Scale scale(formats()[0]);
    EXPECT_TRUE(follows(after.planes(), [&](int plane, int x, int y) {
        const double share = (level_at(mask.planes(), 0, x, y) - scale.black) / (scale.white - scale.black);
        return level_at(before.planes(), plane, x, y) * (plane == 3 ? std::clamp(share, 0.0, 1.0) : 1);
    }));
}

}  // namespace
}  // namespace vidlang::test
