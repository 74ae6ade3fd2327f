#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

Path white_logo(const std::string& colour = "white") {
    return still_image("color=" + colour + ":s=32x16,format=rgba");
}

/// White in its left half, and transparent red in its right.
Path half_clear_logo() {
    return still_image("color=s=32x16,format=rgba,geq=r=255:g=255*lt(X\\,16):b=255*lt(X\\,16):a=255*lt(X\\,16)");
}

Path plain_ground() {
    return numbered_clip({.audio = "", .filter = "crop=iw:ih/2:0:ih/2,scale=128:72,setsar=1"});
}

Area logo_in(const Frame& frame) {
    return frame.brighter_than(172);
}

TEST_P(Render, AnOverlayGoesToEachPlace) {
    given("a", plain_ground());
    given("logo", white_logo());
    Edits edits;
    for (const std::string& place : words("top-left top top-right left center right bottom-left bottom bottom-right")) {
        edits.push_back(fmt::format(R"((a |> cut 0 1/30 |> overlay logo place: "{}" margin: 6))", place));
    }
    const DecodedVideo placed = video_of(fmt::format("concat {}", fmt::join(edits, " ")));
    for (int n = 0; n < 9; ++n) {
        EXPECT_EQ(logo_in(placed[n]), (Area{6 + n % 3 * 42, 6 + n / 3 * 22, 32, 16})) << edits[n];
    }
}

TEST_P(Render, AnOverlayGoesToExactPixelsAndOverTheEdge) {
    given("a", plain_ground());
    given("logo", white_logo());
    const auto seen =
        videos_of({"a |> overlay logo x: 11 y: 7", "a |> overlay logo x: -20 y: 64", "a |> overlay logo x: 500"});
    EXPECT_EQ(logo_in(seen[0][0]), (Area{11, 7, 32, 16}));
    EXPECT_EQ(logo_in(seen[1][0]), (Area{0, 64, 12, 8}));
    EXPECT_EQ(logo_in(seen[2][0]), Area{});
}

TEST_P(Render, AnOverlayMovesAlongItsKeyframes) {
    given("a", plain_ground());
    given("logo", white_logo());
    const DecodedVideo moving = video_of("a |> overlay logo x: [[0, 0], [0.5, 90]] y: [[0.5, 0], [1, 30]]");
    EXPECT_EQ(logo_in(moving[4]), (Area{27, 0, 32, 16}));
    EXPECT_EQ(logo_in(moving[25]), (Area{90, 21, 32, 16}));
}

TEST_P(Render, AStillStaysToTheEndUnlessItHasALength) {
    given("a", plain_ground());
    given("logo", white_logo());
    const auto seen =
        videos_of({"a |> loop 7 |> overlay logo at: 0.5", R"(a |> overlay (open "logo.png" length: 0.2) at: 0.5)"});
    ASSERT_EQ(seen[0].count(), 210);
    EXPECT_EQ(logo_in(seen[0][14]).width, 0);
    EXPECT_EQ(logo_in(seen[0][15]).width, 32);
    EXPECT_EQ(logo_in(seen[0][209]).width, 32);
    EXPECT_EQ(logo_in(seen[1][20]).width, 32);
    EXPECT_EQ(logo_in(seen[1][21]).width, 0);
}

TEST_P(Render, AClipOnTopPlaysFromItsStartWithItsAudio) {
    given("a", plain_ground());
    given("b", ordinary_clip({}));
    const Playback played = playback("a |> overlay (b |> resize 64) x: 0 y: 0 at: 0.4");
    EXPECT_EQ(played.video.numbers({0, 0, 64, 36}), joined({repeated(no_number, 12), counting(0, 18)}));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.65}, 0.002));
}

TEST_P(Render, AlphaBlends) {
    given("a", plain_ground());
    given("logo", white_logo("white@0.25"));
    EXPECT_TRUE(close_to(video_of("a |> overlay logo")[0].colour_at(64, 36), blend(card_colour, video_white, 0.25), 2));
}

TEST_P(Render, TransparencySurvivesEffectsOnTheOverlay) {
    given("a", plain_ground());
    given("logo", half_clear_logo());
    const std::vector<std::pair<std::string, double>> effects{
        {"opacity 0.5", 0.5},  {"fade 1 0", 15.5 / 30}, {"resize 64", 1}, {"opacity [[0, 1], [1, 0]]", 14.5 / 30},
        {"saturation 1.2", 1}, {R"(flip "v")", 1},      {"zoom 1.2", 1},  {"resize 48 |> opacity 0.8 |> blur 1", 0.8}};
    Edits edits;
    for (const auto& effect : effects) {
        edits.push_back(fmt::format("a |> overlay (logo |> {}) |> cut 0.5 0.6", effect.first));
    }
    const auto seen = videos_of(edits);
    for (std::size_t n = 0; n < seen.size(); ++n) {
        const Frame& frame = seen[n][0];
        EXPECT_TRUE(close_to(frame.colour_at(56, 36), blend(card_colour, video_white, effects[n].second), 3))
            << edits[n];
        EXPECT_TRUE(close_to(frame.colour_at(74, 36), card_colour, 2)) << edits[n];
    }
}

TEST_P(Render, TheBarsOfAFittedOverlayAreClear) {
    given("a", plain_ground());
    given("logo", white_logo());
    const Frame frame = video_of("a |> overlay (logo |> resize 64 64)")[0];
    EXPECT_EQ(logo_in(frame), (Area{32, 20, 64, 32}));
    EXPECT_TRUE(close_to(frame.colour_at(64, 10), card_colour, 2));
}

TEST_P(Render, OpacityAloneShowsBlackBeneath) {
    given("a", numbered_clip());
    EXPECT_TRUE(close_to(video_of("a |> opacity 0.25")[3].colour(), blend(video_black, card_colour, 0.25), 2));
}

TEST_P(Render, AnOverlayShrinksWithTheExport) {
    given("a", plain_ground());
    given("logo", white_logo());
    EXPECT_EQ(logo_in(video_of("a |> overlay logo x: 16 y: 8", "width: 64")[0]), (Area{8, 4, 16, 8}));
}

TEST_P(Render, ABlackBoxStaysBlackUnderWhatIsLaidOnIt) {
    const DecodedVideo seen = video_of(R"(color "white" 0.1 |> resize 128 72
        |> overlay (rectangle "black" 64 32 |> overlay (rectangle "white" 16 16)))");
    EXPECT_TRUE(close_to(seen[0].colour_at(40, 36), video_black, 2));
    EXPECT_TRUE(close_to(seen[0].colour_at(64, 36), video_white, 2));
}

}  // namespace
}  // namespace vidlang::test
