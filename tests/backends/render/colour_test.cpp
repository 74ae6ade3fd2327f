#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

Path three_frames() {
    return numbered_clip({.seconds = 0.1, .audio = ""});
}

// The test card's colour is 94 above black, 15.5 below mid-grey, and -32, +32 from neutral.

TEST_P(Render, BrightnessScalesLumaAndChroma) {
    given("a", three_frames());
    const auto seen = videos_of({"a |> brightness 0.5", "a |> brightness 1.5", "a |> brightness 2.2"});
    EXPECT_TRUE(close_to(seen[0][1].colour(), {63, 112, 144}, 1.5));
    EXPECT_TRUE(close_to(seen[1][1].colour(), {157, 80, 176}, 1.5));
    EXPECT_TRUE(close_to(seen[2][1].colour(), {222.8, 57.6, 198.4}, 1.5));
}

TEST_P(Render, ContrastScalesLumaAboutMidGrey) {
    given("a", three_frames());
    const auto seen = videos_of({"a |> contrast 0", "a |> contrast 3"});
    EXPECT_TRUE(close_to(seen[0][1].colour(), {125.5, 96, 160}, 1.5));
    EXPECT_TRUE(close_to(seen[1][1].colour(), {79, 96, 160}, 1.5));
}

TEST_P(Render, SaturationScalesChroma) {
    given("a", three_frames());
    const auto seen = videos_of({"a |> saturation 0", "a |> saturation 2.5"});
    EXPECT_TRUE(close_to(seen[0][1].colour(), {110, 128, 128}, 1.5));
    EXPECT_TRUE(close_to(seen[1][1].colour(), {110, 48, 208}, 1.5));
}

TEST_P(Render, HueTurnsAsFfmpegsFilterDoes) {
    given("a", three_frames());
    const auto seen = videos_of({"a |> hue 90", "a |> hue -30"});
    EXPECT_TRUE(close_to(seen[0][1].colour(), {110, 96, 96}, 1.5));
    EXPECT_TRUE(close_to(seen[1][1].colour(), watch(three_frames(), "hue=h=-30")[1].colour(), 1.5));
}

TEST_P(Render, GammaWorksOnTheLimitedRange) {
    given("a", three_frames());
    const auto seen = videos_of({"a |> gamma 2", "a |> gamma 0.5"});
    EXPECT_TRUE(close_to(seen[0][1].colour(), {16 + 219 * std::sqrt(94.0 / 219), 96, 160}, 1.5));
    EXPECT_TRUE(close_to(seen[1][1].colour(), {16 + 94.0 * 94 / 219, 96, 160}, 1.5));
}

TEST_P(Render, EachColourCommandClampsBeforeTheNext) {
    given("a", three_frames());
    const auto seen = videos_of({"a |> brightness 10", "a |> brightness 10 |> brightness 0.5"});
    EXPECT_TRUE(close_to(seen[0][1].colour(), {235, 16, 240}, 1.5));
    EXPECT_TRUE(close_to(seen[1][1].colour(), {125.5, 72, 184}, 1.5));
}

TEST_P(Render, AGradeLeavesTheBarsAroundItBlack) {
    given("a", three_frames());
    EXPECT_TRUE(close_to(video_of("a |> contrast 0", "width: 128 height: 128")[0].colour_at(64, 8), video_black, 1));
}

TEST_P(Render, AFlatColourTakesSizeAndRateFromItsSurroundings) {
    given("a", numbered_clip({.rate = "25"}));
    const DecodedVideo seen = watch_rgb(exported({R"((color "#c83228" 0.2) .. a .. (color "teal" 0.2))"}, ".mp4")[0]);
    EXPECT_EQ(seen.size(), "128x72");
    ASSERT_EQ(seen.count(), 35);
    EXPECT_TRUE(close_to(seen[4].colour_at(2, 2), {200, 50, 40}, 3));
    EXPECT_TRUE(close_to(seen[34].colour(), {0, 128, 128}, 3));
}

TEST_P(Render, AFlatColourAloneIsFullHdAt30) {
    const DecodedVideo seen = video_of(R"(color "white" 0.1)");
    EXPECT_EQ(seen.size(), "1920x1080");
    EXPECT_EQ(seen.count(), 3);
    EXPECT_TRUE(close_to(seen[0].colour(), video_white, 1));
}

}  // namespace
}  // namespace vidlang::test
