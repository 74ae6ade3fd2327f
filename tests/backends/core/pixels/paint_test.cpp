#include "backends/core/pixels/paint.h"

#include <algorithm>
#include <cmath>

#include "backends/core/pixels/premultiply.h"
#include "tests/support/kernels/kernel_fixture.h"

namespace vidlang::test {
namespace {

class Paint : public KernelFixture {};
INSTANTIATE_TEST_SUITE_P(, Paint, KernelFixture::variants(), KernelFixture::variant_name);

/// ITU-R BT.709, items 3.2 to 3.4.
double bt709_level(Rgba colour, int plane, const Scale& scale) {
    const double luma = (0.2126 * colour.red + 0.7152 * colour.green + 0.0722 * colour.blue) / 255;
    const std::array levels{std::lerp(scale.black, scale.white, luma),
                            scale.neutral + 2 * scale.chroma_reach * (colour.blue / 255.0 - luma) / 1.8556,
                            scale.neutral + 2 * scale.chroma_reach * (colour.red / 255.0 - luma) / 1.5748,
                            colour.alpha / 255.0 * scale.top};
    return std::min(levels.at(plane), scale.top);
}

TEST_P(Paint, ABitmapFollowsTheMatrix) {
    Bitmap bitmap{frame_size, std::vector<std::uint8_t>(std::size_t{4} * frame_size.width * frame_size.height)};
    std::generate(bitmap.pixels.begin(), bitmap.pixels.end(), std::ref(random));
    const FrameBuffer frame(frame_size, formats()[2]);
    paint_bitmap(bitmap, frame.planes());
    EXPECT_TRUE(follows(frame.planes(), [&](int plane, int x, int y) {
        const std::uint8_t* pixel = &bitmap.pixels.at(4 * (y * frame_size.width + x));
        return bt709_level({pixel[0], pixel[1], pixel[2], pixel[3]}, plane, Scale(formats()[2]));
    }));
}

TEST_P(Paint, AFillFollowsTheMatrix) {
    const auto byte = [&] { return static_cast<std::uint8_t>(random()); };
    for (const FrameFormat& format : formats()) {
        for (const Rgba colour : {Rgba{255, 0, 0}, Rgba{0, 0, 255}, Rgba{byte(), byte(), byte(), byte()}}) {
            const FrameBuffer frame(frame_size, format);
            fill(frame.planes(), colour);
            EXPECT_TRUE(follows(frame.planes(),
                                [&](int plane, int, int) { return bt709_level(colour, plane, Scale(format)); }));
        }
    }
}

TEST_P(Paint, PremultiplyingScalesTowardsBlackAndBack) {
    const Scale scale(formats()[2]);
    for (const int power : {1, -1}) {
        const FrameBuffer before = random_frame(formats()[2]);
        const FrameBuffer frame = copy_of(before.planes());
        (power == 1 ? premultiply : unpremultiply)(frame.planes());
        EXPECT_TRUE(follows(frame.planes(), [&](int plane, int x, int y) {
            const double alpha = level_at(before.planes(), 3, x, y);
            const double factor = power == 1 ? alpha / scale.top : scale.top / std::max(alpha, 1.0);
            const double level = std::lerp(scale.black_of(plane), level_at(before.planes(), plane, x, y), factor);
            return plane == 3 ? alpha : std::clamp(level, scale.black, std::floor(scale.neutral + scale.chroma_reach));
        }));
    }
}

}  // namespace
}  // namespace vidlang::test
