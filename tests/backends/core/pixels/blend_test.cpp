#include <vector>

#include <gtest/gtest.h>

#include "backends/core/pixels/matrix.h"
#include "backends/core/pixels/paint.h"
#include "backends/core/plan/layering.h"

namespace vidlang {
namespace {

constexpr Rgba red{255, 0, 0};
constexpr Rgba white{255, 255, 255};
enum class Layout { subsampled, full, with_alpha };

/// Each plane has exactly its own bytes, so that the sanitizer sees any step outside it.
class Canvas {
public:
    Canvas(Size size, Layout layout, Rgba colour, ColourMatrix matrix = ColourMatrix::bt709) {
        const Size chroma = layout == Layout::subsampled ? Size{(size.width + 1) / 2, (size.height + 1) / 2} : size;
        planes = {plane(size),
                  {plane(chroma), plane(chroma)},
                  layout == Layout::with_alpha ? plane(size) : Plane{},
                  layout == Layout::subsampled};
        fill(planes, colour, matrix);
    }
    std::vector<int> corner() const { return {*planes.luma.data, *planes.chroma[0].data, *planes.chroma[1].data}; }
    int white_pixels() const { return static_cast<int>(std::count(bytes_[0].begin(), bytes_[0].end(), 235)); }

    Planes planes;

private:
    Plane plane(Size size) { return {bytes_.emplace_back(size.width * size.height).data(), size.width, size}; }

    std::vector<std::vector<std::uint8_t>> bytes_;
};

TEST(Blend, CoversExactlyTheOverlapAtAnyPosition) {
    const auto overlap = [](int at, int length, int room) {
        return std::max(std::min(at + length, room) - std::max(at, 0), 0);
    };
    for (const Layout layout : {Layout::subsampled, Layout::full, Layout::with_alpha}) {
        const Canvas top({3, 4}, layout, white);
        for (int step = 0; step < 13 * 13; ++step) {
            const int x = step % 13 - 5;
            const int y = step / 13 - 5;
            const Canvas base({7, 5}, Layout::subsampled, {});
            blend(base.planes, top.planes, layering::at(x, y), 0);
            ASSERT_EQ(base.white_pixels(), overlap(x, 3, 7) * overlap(y, 4, 5)) << x << ", " << y;
        }
    }
}

TEST(Blend, OnATransparentGroundOpacityBecomesAlphaAndKeepsTheColour) {
    const Canvas base({2, 2}, Layout::with_alpha, {.alpha = 0});
    const Canvas top({2, 2}, Layout::subsampled, red);
    blend(base.planes, top.planes, {.opacity = {0.25}}, 0);
    EXPECT_EQ(base.corner(), top.corner());
    EXPECT_EQ(*base.planes.alpha.data, 64);
}

TEST(Zoom, BelowOneLeavesABlackBorder) {
    const Canvas from({8, 8}, Layout::subsampled, white);
    const Canvas to({8, 8}, Layout::subsampled, red);
    zoom(from.planes, to.planes, 0.5);
    EXPECT_EQ(to.white_pixels(), 16);
    EXPECT_EQ(to.corner(), (std::vector{16, 128, 128}));
}

TEST(ConvertMatrix, RestatesRed) {
    const Canvas frame({3, 3}, Layout::subsampled, red, ColourMatrix::bt601);
    EXPECT_EQ(frame.corner(), (std::vector{81, 90, 240}));
    convert_matrix(frame.planes, ColourMatrix::bt601, ColourMatrix::bt709);
    EXPECT_NEAR(frame.corner()[0], 63, 1);
    EXPECT_NEAR(frame.corner()[1], 102, 1);
    EXPECT_NEAR(frame.corner()[2], 240, 1);
}

}  // namespace
}  // namespace vidlang
