#include "backends/core/pixels/blend.h"

#include <algorithm>
#include <cmath>

#include "backends/core/pixels/paint.h"
#include "tests/support/kernels/kernel_fixture.h"

namespace vidlang::test {
namespace {

class Blend : public KernelFixture {};
INSTANTIATE_TEST_SUITE_P(, Blend, KernelFixture::variants(), KernelFixture::variant_name);

/// The share of a pixel of the lower frame that `top` covers.
double cover_at(const Planes& top, const Overlap& overlap, int x, int y) {
    x -= static_cast<int>(overlap.x);
    y -= static_cast<int>(overlap.y);
    if (x < 0 || y < 0 || x >= std::lround(top.size().width * overlap.reveal) || y >= top.size().height) {
        return 0;
    }
    return overlap.opacity * (top.has_alpha() ? level_at(top, 3, x, y) / Scale(top.format).top : 1);
}

/// The upper frame's level at a pixel of the lower one.
double level_above(const Planes& top, const Overlap& overlap, int plane, int x, int y) {
    const int shift = plane > 0 && top.is_subsampled() ? 1 : 0;
    return cover_at(top, overlap, x, y) == 0 ? 0
                                             : level_at(top, plane, (x - static_cast<int>(overlap.x)) >> shift,
                                                        (y - static_cast<int>(overlap.y)) >> shift);
}

// Opacity and alpha each become a weight of the samples' own depth, and then the result is rounded.
constexpr double blend_rounding = 2;
constexpr std::array<Overlap, 3> overlaps{{{4, 2}, {-6, -2, 0.37}, {40, 6, 0.8, 0.5}}};

TEST_P(Blend, OntoAnOpaqueFrameIsAWeightedMean) {
    for (const auto& [under, over] : {std::pair(0, 0), {0, 1}, {0, 2}, {1, 1}, {1, 2}}) {
        for (const Overlap& overlap : overlaps) {
            const FrameBuffer before = random_frame(formats().at(under), {72, 14});
            const FrameBuffer top = random_frame(formats().at(over), {52, 10});
            const FrameBuffer base = copy_of(before.planes());
            blend(base.planes(), top.planes(), overlap);
            const auto formula = [&](int plane, int x, int y) {
                const int side = plane > 0 && base.planes().is_subsampled() ? 2 : 1;
                const double below = level_at(before.planes(), plane, x, y);
                double sum = 0;
                for (int pixel = 0; pixel < side * side; ++pixel) {
                    const int across = x * side + pixel % side;
                    const int down = y * side + pixel / side;
                    sum += std::lerp(below, level_above(top.planes(), overlap, plane, across, down),
                                     cover_at(top.planes(), overlap, across, down));
                }
                return sum / side / side;
            };
            EXPECT_TRUE(follows(base.planes(), formula, blend_rounding));
        }
    }
}

TEST_P(Blend, OntoATransparentFrameIsPorterAndDuffsOver) {
    for (const FrameFormat& format : formats()) {
        for (const Overlap& overlap : overlaps) {
            const FrameBuffer before = random_frame(formats()[2]);
            const FrameBuffer top = random_frame(format, {52, 10});
            const FrameBuffer base = copy_of(before.planes());
            blend(base.planes(), top.planes(), overlap);
            const double opaque = Scale(format).top;
            const auto formula = [&](int plane, int x, int y) {
                const double over = cover_at(top.planes(), overlap, x, y);
                const double total = over + level_at(before.planes(), 3, x, y) / opaque * (1 - over);
                if (plane == 3) {
                    return total * opaque;
                }
                // An error in a colour shows only as far as its pixel does.
                const double exact =
                    std::lerp(level_at(before.planes(), plane, x, y), level_above(top.planes(), overlap, plane, x, y),
                              over == 0 ? 0 : over / total);
                return std::lerp(level_at(base.planes(), plane, x, y), exact, total);
            };
            EXPECT_TRUE(follows(base.planes(), formula, blend_rounding));
        }
    }
}

TEST_P(Blend, CoversExactlyTheOverlapAtAnyPosition) {
    for (const FrameFormat& format : formats()) {
        const Scale scale(format);
        const FrameBuffer top({3, 4}, format);
        fill(top.planes(), {255, 255, 255});
        for (int step = 0; step < 13 * 13; ++step) {
            const int row = step / 13;
            const Overlap overlap{step % 13 - 5.0, row - 5.0};
            const FrameBuffer base({7, 5}, formats()[0]);
            fill(base.planes(), {});
            blend(base.planes(), top.planes(), overlap);
            const auto formula = [&](int plane, int x, int y) {
                return plane > 0 ? scale.neutral
                                 : std::lerp(scale.black, scale.white, cover_at(top.planes(), overlap, x, y));
            };
            ASSERT_TRUE(follows(base.planes(), formula, 0)) << overlap.x << ", " << overlap.y;
        }
    }
}

TEST_P(Blend, OnNothingOpacityBecomesAlphaAndKeepsTheColour) {
    const FrameBuffer base(frame_size, formats()[2]);
    const FrameBuffer top = random_frame(formats()[1]);
    blend(base.planes(), top.planes(), {.opacity = 0.25});
    EXPECT_TRUE(follows(base.planes(), [&](int plane, int x, int y) {
        return plane == 3 ? Scale(formats()[2]).top / 4 : level_at(top.planes(), plane, x, y);
    }));
}

}  // namespace
}  // namespace vidlang::test
