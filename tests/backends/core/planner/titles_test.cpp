#include <cmath>
#include <numbers>
#include <set>

#include "backends/core/drawing/waveform.h"
#include "backends/core/effects/catalogue.h"
#include "backends/core/schedule/chunking.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

class TitlesPlan : public EditFixture {
protected:
    static Media wave(float level = 0.5F, WaveformLook look = {}) {
        return edit::drawn(waveform_drawing(std::vector(400, level), 100, look), Size{200, 100}, 4);
    }
    static Media boxes(const edit::LineUp& rule = {}, Rgba colour = {255, 0, 0}) {
        return edit::line_up({edit::rectangle(colour, {40, 10}, {}), edit::rectangle({}, {20, 30}, {})}, rule);
    }
    std::string key_of(const Media& top, FrameRange frames = {0, 20}) {
        return fingerprint(*plan(edit::overlay(open("a.mp4"), top, {}, 0, warn)).video(), frames);
    }
};

TEST_F(TitlesPlan, TheCacheKeyFollowsAllThatShows) {
    const std::vector<Media> tops{wave(),
                                  wave(0.6F),
                                  wave(0.5F, {.style = WaveformLook::Style::scroll}),
                                  wave(0.5F, {.bars = 2}),
                                  wave(0.5F, {.colour = {255, 255, 255, 254}}),
                                  cut(wave(), 1, 4),
                                  edit::speed(wave(), 2),
                                  boxes(),
                                  boxes({}, {254, 0, 0}),
                                  boxes({.axis = edit::Axis::vertical}),
                                  boxes({.align = Align::start}),
                                  boxes({.gap = 2}),
                                  boxes({.background = {0, 0, 80}}),
                                  edit::apply(boxes(), effects::corners, {Curve(4)}),
                                  edit::apply(boxes(), effects::corners, {Curve(5)})};
    std::set<std::string> keys;
    for (const Media& top : tops) {
        keys.insert(key_of(top));
    }
    EXPECT_EQ(keys.size(), tops.size());
    EXPECT_TRUE(keys.contains(key_of(wave())));
    EXPECT_NE(key_of(wave(), {20, 40}), key_of(wave()));
}

TEST_F(TitlesPlan, TheVideoAroundALowerThirdIsPlainFootage) {
    const RenderPlan planned = plan(edit::overlay(open("a.mp4"), cut(boxes(), 0, 2), {}, 3, warn));
    const std::vector<Segment>& segments = planned.video()->segments;
    ASSERT_EQ(segments.size(), 3U);
    EXPECT_EQ(segments[1].frames, (FrameRange{90, 150}));
    EXPECT_TRUE(std::holds_alternative<primitive::Footage>(segments[0].graph->primitive));
    EXPECT_TRUE(std::holds_alternative<primitive::Footage>(segments[2].graph->primitive));
}

/// The opacity summed down one column of pixels.
double waveform_height(const Drawing& drawing, Seconds time, int x) {
    constexpr Size size{100, 200};
    const Bitmap bitmap = drawing.draw(time, {size, size}, {.size = size});
    double height = 0;
    for (std::size_t y = 0; y < size.height; ++y) {
        height += bitmap.pixels[(y * size.width + x) * 4 + 3] / 255.0;
    }
    return height;
}

TEST(Waveform, ABarGrowsFromADotByTheRootOfItsLevel) {
    for (const float level : {0.0F, 0.09F, 1.0F, 7.0F}) {
        const auto drawing = waveform_drawing(std::vector(200, level), 100, {.bars = 5});
        const double growth = std::sqrt(std::min(level, 1.0F)) * (200 - 12);
        EXPECT_NEAR(waveform_height(*drawing, 1, 50), 12 + growth, 0.2);
        EXPECT_NEAR(waveform_height(*drawing, 1, 10), 12 + growth * (0.15 + 0.85 * std::cos(0.4 * std::numbers::pi)),
                    0.2);
        EXPECT_EQ(waveform_height(*drawing, 1, 20), 0);
    }
}

TEST(Waveform, AScrollingSoundComesFaintlyFromTheRight) {
    std::vector<float> levels(600);
    std::fill_n(levels.begin() + 320, 80, 1.0F);
    const auto drawing = waveform_drawing(levels, 100, {.style = WaveformLook::Style::scroll, .bars = 5});
    EXPECT_NEAR(waveform_height(*drawing, {26, 10}, 75), 0.4 * 200, 0.5);
    EXPECT_NEAR(waveform_height(*drawing, {46, 10}, 25), 200, 0.5);
}

}  // namespace
}  // namespace vidlang
