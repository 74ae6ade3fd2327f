#include <numbers>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

constexpr Colour second_colour{170, 150, 90};

Path second_clip() {
    return numbered_clip({.first = 100, .colour = second_colour, .audio = sine(1000)});
}

/// The share of a row in the card's lower half that shows the second clip.
double share_of_second(const Frame& frame) {
    const double luma = frame.mean({0, 54, frame.width, 2})[0];
    return (luma - card_colour[0]) / (second_colour[0] - card_colour[0]);
}

/// The columns of the card's upper row that match neither picture where it stands.
int moved_columns(const Frame& frame, const Frame& first, const Frame& second) {
    int moved = 0;
    for (int x = 0; x < frame.width; ++x) {
        const auto differs = [&](const Frame& other) { return std::abs(frame.at(x, 9) - other.at(x, 9)) > 60; };
        moved += differs(first) && differs(second) ? 1 : 0;
    }
    return moved;
}

TEST_P(Render, ConcatPlaysPiecesInAnyOrder) {
    given("a", numbered_clip());
    given("b", second_clip());
    const Playback played = playback("concat (a |> cut 0.8) (b |> cut 0 0.2) (a |> cut 0 0.2)");
    EXPECT_EQ(played.video.numbers(), joined({counting(24, 6), counting(100, 6), counting(0, 6)}));
    EXPECT_NEAR(played.audio.frequency(0.25, 0.35), 1000, 3);
    EXPECT_NEAR(played.audio.frequency(0.45, 0.55), 440, 3);
}

TEST_P(Render, ManyJoinsDoNotDrift) {
    given("a", ordinary_clip({}));
    const Playback played = playback("range 0 40 |> map [n] (a |> cut 0.23 0.343) |> concat");
    EXPECT_EQ(played.video.count(), 136);
    ASSERT_EQ(played.audio.onsets().size(), 40);
    EXPECT_NEAR(played.audio.onsets().back(), 39 * 0.113 + 0.02, 0.002);
}

TEST_P(Render, AnotherShapeIsFittedBetweenBlackBars) {
    given("a", numbered_clip());
    given("b", numbered_clip({.first = 100, .width = 96, .height = 108}));
    const DecodedVideo both = video_of("a .. b");
    EXPECT_EQ(both[35].brighter_than(60).x, 32);
    EXPECT_EQ(both[35].number({32, 0, 64, 72}), 105);
    EXPECT_TRUE(close_to(both[35].colour_at(110, 54), video_black, 1));
}

TEST_P(Render, AnotherRateFollowsTheFirstClips) {
    given("a", numbered_clip());
    given("b", numbered_clip({.first = 100, .rate = "24"}));
    EXPECT_EQ(video_of("(a |> cut 0 0.1) .. (b |> cut 0 0.2)").numbers(),
              (Numbers{0, 1, 2, 100, 101, 101, 102, 103, 104}));
}

TEST_P(Render, AMissingSideIsBlackOrSilent) {
    given("silent", numbered_clip({.audio = ""}));
    given("unseen", audio_clip());
    const Playback played = playback("silent .. unseen");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 30), repeated(no_number, 30)}));
    EXPECT_LT(played.audio.peak(0, 0.95), 0.005);
    EXPECT_NEAR(played.audio.level(1.1, 1.9), 0.25, 0.01);
}

TEST_P(Render, CrossfadeDissolvesLinearly) {
    given("a", numbered_clip());
    given("b", second_clip());
    const DecodedVideo mixed = video_of("[a, b] |> crossfade 0.5");
    ASSERT_EQ(mixed.count(), 45);
    for (int n = 0; n < 45; ++n) {
        const double share = std::clamp((n - 14.5) / 15, 0.0, 1.0);
        EXPECT_TRUE(close_to(mixed[n].colour(), blend(card_colour, second_colour, share), 2)) << "frame " << n;
    }
    EXPECT_EQ(mixed[16].number(), 16);
    EXPECT_EQ(mixed[28].number(), 113);
}

TEST_P(Render, CrossfadeKeepsThePowerOfTheAudio) {
    const DecodedAudio mixed = audio_of("[tone 500 2, tone 2000 2] |> crossfade 1");
    EXPECT_EQ(mixed.samples(), 144'000);
    for (const double share : {0.25, 0.5, 0.75}) {
        const double angle = share * std::numbers::pi / 2;
        EXPECT_NEAR(mixed.level_of(500, 0.98 + share, 1.02 + share), 0.25 * std::cos(angle), 0.003);
        EXPECT_NEAR(mixed.level_of(2000, 0.98 + share, 1.02 + share), 0.25 * std::sin(angle), 0.003);
    }
}

TEST_P(Render, AWipeUncoversWhereASlideMoves) {
    given("a", numbered_clip());
    given("b", second_clip());
    const auto seen =
        videos_of({R"([a, b] |> crossfade 1 style: "wipe")", R"([a, b] |> crossfade 1 style: "slide")", "a", "b"});
    for (const int n : {4, 11, 24}) {
        EXPECT_NEAR(share_of_second(seen[0][n]), (n + 0.5) / 30, 0.03) << "frame " << n;
        EXPECT_NEAR(share_of_second(seen[1][n]), (n + 0.5) / 30, 0.03) << "frame " << n;
    }
    EXPECT_EQ(moved_columns(seen[0][11], seen[2][11], seen[3][11]), 0);
    EXPECT_GT(moved_columns(seen[1][11], seen[2][11], seen[3][11]), 8);
}

TEST_P(Render, CrossfadeThroughBlack) {
    given("a", numbered_clip());
    given("b", second_clip());
    const DecodedVideo mixed = video_of(R"([a, b] |> crossfade 1 style: "black")");
    EXPECT_TRUE(close_to(mixed[7].colour(), blend(card_colour, video_black, 0.5), 2));
    EXPECT_TRUE(close_to(mixed[14].colour(), video_black, 5));
    EXPECT_TRUE(close_to(mixed[22].colour(), blend(video_black, second_colour, 0.5), 2));
}

TEST_P(Render, TracklineSumsSoundsAndPutsLaterPicturesOnTop) {
    given("a", numbered_clip());
    given("b", second_clip());
    const Playback played = playback("trackline [tone 3000 0.5, tone 2000 0.5] a (b |> cut 0 0.5)");
    EXPECT_EQ(played.video.numbers(), joined({counting(100, 15), counting(15, 15)}));
    for (const double hertz : {440, 1000, 3000}) {
        EXPECT_NEAR(played.audio.level_of(hertz, 0.1, 0.4), 0.25, 0.015) << hertz;
    }
    EXPECT_NEAR(played.audio.level_of(2000, 0.6, 0.9), 0.25, 0.015);
    EXPECT_LT(played.audio.level_of(1000, 0.6, 0.9), 0.005);
}

TEST_P(Render, TracklineEndsInBlackUnderALongerAudio) {
    given("a", numbered_clip());
    EXPECT_EQ(video_of("trackline (picture a) (tone 440 1.2)").numbers(),
              joined({counting(0, 30), repeated(no_number, 6)}));
}

TEST_P(Render, MixAddsAudioAndKeepsTheLength) {
    given("a", numbered_clip());
    const DecodedAudio mixed = audio_of("a |> mix (tone 1000 3) (tone 2000 0.5)");
    EXPECT_EQ(mixed.samples(), 48'000);
    EXPECT_NEAR(mixed.level_of(440, 0.6, 0.9), 0.25, 0.01);
    EXPECT_NEAR(mixed.level_of(1000, 0.6, 0.9), 0.25, 0.002);
    EXPECT_NEAR(mixed.level_of(2000, 0.1, 0.4), 0.25, 0.002);
}

TEST_P(Render, StackScalesToTheFirstPicture) {
    given("a", numbered_clip());
    given("b", numbered_clip({.first = 100, .width = 96, .height = 108}));
    const auto seen = videos_of({R"(a |> stack "h" b)", R"(a |> stack "v" b)"});
    ASSERT_EQ(seen[0].size(), "192x72");
    EXPECT_EQ(seen[0].numbers({0, 0, 128, 72}), counting(0, 30));
    EXPECT_EQ(seen[0].numbers({128, 0, 64, 72}), counting(100, 30));
    ASSERT_EQ(seen[1].size(), "128x216");
    EXPECT_EQ(seen[1].numbers({0, 72, 128, 144}), counting(100, 30));
}

TEST_P(Render, StackLastsAsLongAsTheLongestAndSumsSounds) {
    given("a", numbered_clip());
    given("b", second_clip());
    const Playback played = playback(R"(a |> cut 0 0.5 |> stack "h" b)");
    EXPECT_EQ(played.video.numbers({0, 0, 128, 72}), joined({counting(0, 15), repeated(no_number, 15)}));
    EXPECT_NEAR(played.audio.level_of(440, 0.1, 0.4), 0.25, 0.015);
    EXPECT_NEAR(played.audio.level_of(1000, 0.1, 0.4), 0.25, 0.015);
}

}  // namespace
}  // namespace vidlang::test
