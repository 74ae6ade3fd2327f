#include <algorithm>
#include <cmath>

#include "backends/core/pixels/paint.h"
#include "tests/backends/core/effects/effect_fixture.h"
#include "tests/backends/core/effects/rgb_formulas.h"

namespace vidlang::test {
namespace {

class Chromakey : public EffectFixture {
protected:
    static FrameBuffer keyed(const Planes& from, double colour, double tolerance = 0.4, double softness = 0.4) {
        FrameBuffer to(from.size(), from.format.with_alpha(true));
        effect_pass({{&effects::chromakey, {{colour}, {tolerance}, {softness}}}}, to.planes().format)(from, to.planes(),
                                                                                                      0);
        return to;
    }

    struct Pixel {
        Rgb colour;
        double opacity;
    };
    Pixel keyed_pixel(Rgba colour, double key) const {
        const FrameBuffer from({2, 2}, formats()[0]);
        fill(from.planes(), colour);
        const FrameBuffer to = keyed(from.planes(), key);
        const auto level = [&](int plane) { return level_at(to.planes(), plane, 0, 0); };
        const Scale scale(formats()[0]);
        return {rgb_of({level(0), level(1), level(2)}, scale), level(3) / scale.top};
    }
};
INSTANTIATE_TEST_SUITE_P(, Chromakey, KernelFixture::variants(), KernelFixture::variant_name);

/// In 4:2:0, chroma is interpolated between samples that lie on the even columns and between the rows.
Ycc interpolated_pixel(const Planes& frame, int x, int y) {
    const auto chroma = [&](int plane) {
        if (!frame.is_subsampled()) {
            return level_at(frame, plane, x, y);
        }
        const Size size = frame.chroma[0].size;
        const double down = (y - 0.5) / 2;
        const auto row = [&](double number) {
            const int at = std::clamp(static_cast<int>(number), 0, size.height - 1);
            return (level_at(frame, plane, x / 2, at) +
                    level_at(frame, plane, std::min((x + 1) / 2, size.width - 1), at)) /
                   2;
        };
        return std::lerp(row(std::floor(down)), row(std::floor(down) + 1), down - std::floor(down));
    };
    return {level_at(frame, 0, x, y), chroma(1), chroma(2)};
}

TEST_P(Chromakey, GoesByPurityAndTakesTheExcessOut) {
    for (const FrameFormat& format : formats()) {
        const Scale scale(format);
        const FrameBuffer frame = random_frame(format);
        const auto formula = [&](int plane, int x, int y) {
            const Ycc pixel = interpolated_pixel(frame.planes(), x, y);
            const auto [red, green, blue] = rgb_of(pixel, scale);
            const double excess = std::max(green - std::max(red, blue), 0.0);
            // The purity of #40c060 is a half.
            const double likeness = excess / std::max({red, green, blue, 0.3}) / 0.5;
            const double alpha = format.pixels.alpha ? level_at(frame.planes(), 3, x, y) : scale.top;
            const double spill = excess + std::min(2 * excess, std::abs(red - blue) / 2);
            const Ycc clean = levels_of({red, green - spill, blue}, scale);
            const std::array levels{pixel[0], clean[1], clean[2], alpha * std::clamp((0.8 - likeness) / 0.6, 0.0, 1.0)};
            return std::clamp(levels.at(plane), 0.0, scale.top);
        };
        EXPECT_TRUE(follows(keyed(frame.planes(), 0x40c060, 0.2, 0.6).planes(), formula));
    }
}

TEST_P(Chromakey, ShadowsAndHotSpotsOnTheScreenVanish) {
    for (const double key : {0x20b040, 0x00ff00, 0x008000}) {
        for (const Rgba screen : {Rgba{32, 176, 64}, Rgba{10, 53, 19}, Rgba{110, 240, 140}}) {
            EXPECT_EQ(keyed_pixel(screen, key).opacity, 0) << key << " on " << +screen.green;
        }
    }
}

TEST_P(Chromakey, SkinBlackWhiteAndYellowStayAsTheyAre) {
    for (const Rgba subject :
         {Rgba{224, 160, 128}, Rgba{90, 56, 37}, Rgba{8, 8, 8}, Rgba{250, 250, 250}, Rgba{240, 220, 30}}) {
        const Pixel pixel = keyed_pixel(subject, 0x20b040);
        EXPECT_EQ(pixel.opacity, 1);
        EXPECT_NEAR(255 * pixel.colour[0], subject.red, 2);
        EXPECT_NEAR(255 * pixel.colour[1], subject.green, 2);
    }
}

TEST_P(Chromakey, AWhiteShirtLosesItsTint) {
    const Pixel shirt = keyed_pixel({210, 230, 210}, 0x20b040);
    EXPECT_EQ(shirt.opacity, 1);
    EXPECT_NEAR(shirt.colour[1], shirt.colour[0], 0.01);
}

TEST_P(Chromakey, AnyColourCanBeTheKey) {
    const std::vector<std::pair<double, Rgba>> screens{
        {0x1040c0, {16, 64, 192}}, {0xff00ff, {200, 30, 190}}, {0xffffff, {250, 250, 245}}, {0x000000, {6, 6, 9}}};
    for (const auto& [key, screen] : screens) {
        EXPECT_EQ(keyed_pixel(screen, key).opacity, 0) << key;
        EXPECT_EQ(keyed_pixel({224, 160, 128}, key).opacity, 1) << key;
    }
}

}  // namespace
}  // namespace vidlang::test
