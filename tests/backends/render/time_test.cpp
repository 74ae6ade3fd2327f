#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

TEST_P(Render, CutIsFrameExact) {
    given("a", numbered_clip({.seconds = 3}));
    const auto seen = videos_of({"a |> cut 0.7 1.3", "a |> cut 2.9", "a |> cut -0.5 -0.2", "a |> cut 0 1/30"});
    EXPECT_EQ(seen[0].numbers(), counting(21, 18));
    EXPECT_EQ(seen[1].numbers(), counting(87, 3));
    EXPECT_EQ(seen[2].numbers(), counting(75, 9));
    EXPECT_EQ(seen[3].numbers(), counting(0, 1));
}

TEST_P(Render, AFrameShowsWhatStartsBeforeItsMiddle) {
    given("a", numbered_clip());
    const auto seen = videos_of({"a |> cut 0.01 0.21", "a |> cut 0.02 0.22", "a |> cut 1/60 13/60"});
    EXPECT_EQ(seen[0].numbers(), counting(0, 6));
    EXPECT_EQ(seen[1].numbers(), counting(1, 6));
    EXPECT_EQ(seen[2].numbers(), counting(0, 6));
}

TEST_P(Render, CutIsExactAtBroadcastRates) {
    given("a", numbered_clip({.seconds = 6, .rate = "30000/1001", .audio = pips()}));
    const Playback played = playback("a |> cut 5.005 5.8058");
    EXPECT_EQ(played.video.numbers(), counting(150, 24));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.245, 0.745}, 0.002));
}

TEST_P(Render, CutIsSampleExact) {
    const Path sweep = audio_clip({.audio = "0.5*sin(9000*t*t)"});
    given("a", sweep);
    const DecodedAudio whole = listen(sweep);
    EXPECT_TRUE(close_to(audio_of("a |> cut 0.3125 0.325").channels[0], whole.between(0.3125, 0.325), 1e-4));
}

TEST_P(Render, ListsOfRangesAreKeptRemovedAndSpedUp) {
    given("a", numbered_clip());
    const std::string ranges = "[[0.7, 0.8], (start: 0.1, end: 0.3), [0.2, 0.4]]";
    const auto seen = videos_of({"a |> keep " + ranges, "a |> remove " + ranges, "a |> speed 3 during: " + ranges});
    EXPECT_EQ(seen[0].numbers(), joined({counting(3, 9), counting(21, 3)}));
    EXPECT_EQ(seen[1].numbers(), joined({counting(0, 3), counting(12, 9), counting(24, 6)}));
    EXPECT_EQ(seen[2].numbers(), joined({counting(0, 3), {4, 7, 10}, counting(12, 9), {22}, counting(24, 6)}));
}

TEST_P(Render, RemoveDropsARangeFromBothSides) {
    given("a", ordinary_clip({}));
    const Playback played = playback("a |> remove 0.4 1.6");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 12), counting(48, 12)}));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.25, 0.55}, 0.002));
}

TEST_P(Render, SpeedPicksFramesByTheirTime) {
    given("a", numbered_clip());
    const auto seen = videos_of({"a |> speed 3", "a |> cut 0 0.1 |> speed 0.5", "a |> speed 4 |> speed 0.25"});
    EXPECT_EQ(seen[0].numbers(), counting(1, 10, 3));
    EXPECT_EQ(seen[1].numbers(), (Numbers{0, 0, 1, 1, 2, 2}));
    EXPECT_EQ(seen[2].numbers(), counting(0, 30));
}

TEST_P(Render, SpeedKeepsThePitchAndGivesTheExactLength) {
    given("a", audio_clip({.seconds = 2}));
    const std::vector<double> factors{0.25, 0.8, 1.5, 5};
    const auto heard = audios_of({"a |> speed 0.25", "a |> speed 0.8", "a |> speed 1.5", "a |> speed 5"});
    for (std::size_t n = 0; n < heard.size(); ++n) {
        const double length = 2 / factors[n];
        EXPECT_EQ(heard[n].samples(), std::lround(length * 48'000)) << factors[n];
        EXPECT_NEAR(heard[n].frequency(0.2 * length, 0.8 * length), 440, 4) << factors[n];
        EXPECT_NEAR(heard[n].level(0.2 * length, 0.8 * length), 0.25, 0.02) << factors[n];
    }
}

TEST_P(Render, SpeedKeepsAudioInStepWithThePicture) {
    given("a", audio_clip({.seconds = 4, .audio = during(sine(440, 0.5), 3, 3.5)}));
    const auto heard = audios_of({"a |> speed 2", "a |> speed 0.75"});
    EXPECT_TRUE(close_to(heard[0].onsets(), {1.5}, 0.04));
    EXPECT_TRUE(close_to(heard[1].onsets(), {4}, 0.04));
}

TEST_P(Render, LoopRepeats) {
    given("a", ordinary_clip({}));
    const auto seen = videos_of({"a |> cut 0 0.1 |> loop 3", "a |> cut 1 1.1 |> loop until: 7/30"});
    EXPECT_EQ(seen[0].numbers(), (Numbers{0, 1, 2, 0, 1, 2, 0, 1, 2}));
    EXPECT_EQ(seen[1].numbers(), (Numbers{30, 31, 32, 30, 31, 32, 30}));
    EXPECT_TRUE(close_to(audio_of("a |> cut 0.2 0.4 |> loop 3").onsets(), {0.05, 0.25, 0.45}, 0.001));
}

TEST_P(Render, DelayPutsBlackAndSilenceBefore) {
    given("a", ordinary_clip({}));
    const Playback played = playback("a |> cut 0 0.4 |> delay 0.2");
    EXPECT_EQ(played.video.numbers(), joined({repeated(no_number, 6), counting(0, 12)}));
    EXPECT_TRUE(close_to(played.video[0].colour(), video_black, 1));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.45}, 0.002));
}

TEST_P(Render, HoldFreezesTheLastFrameInSilence) {
    given("a", numbered_clip());
    const Playback played = playback("a |> cut 0 0.2 |> hold 0.3");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 6), repeated(5, 9)}));
    EXPECT_LT(played.audio.peak(0.25, 0.5), 0.005);
}

TEST_P(Render, ReversePlaysFramesBackwardsAcrossKeyframes) {
    given("a", numbered_clip({.seconds = 3}));
    const auto seen = videos_of({"a |> reverse", "a |> cut 1 2 |> reverse |> cut 0.1 0.3", "a |> reverse |> speed 3"});
    EXPECT_EQ(seen[0].numbers(), counting(89, 90, -1));
    EXPECT_EQ(seen[1].numbers(), counting(56, 6, -1));
    EXPECT_EQ(seen[2].numbers(), counting(88, 30, -3));
}

TEST_P(Render, ReverseMirrorsEverySample) {
    const Path sweep = audio_clip({.seconds = 12, .audio = "0.5*sin(90*t*t)", .sample_rate = 8'000});
    given("a", sweep);
    const std::vector<float> forwards = listen(sweep).channels[0];
    EXPECT_TRUE(close_to(audio_of("a |> reverse").channels[0], std::vector(forwards.rbegin(), forwards.rend()), 1e-4));
}

TEST_P(Render, FadeIsLinearFromAndToBlack) {
    given("a", numbered_clip());
    const DecodedVideo faded = video_of("a |> fade 0.5 0.2");
    ASSERT_EQ(faded.count(), 30);
    for (int n = 0; n < 30; ++n) {
        const double level = std::min({(n + 0.5) / 15, (29.5 - n) / 6, 1.0});
        EXPECT_TRUE(close_to(faded[n].colour(), blend(video_black, card_colour, level), 2)) << "frame " << n;
    }
}

TEST_P(Render, FadeIsLinearFromAndToSilence) {
    const DecodedAudio faded = audio_of("tone 1000 2 |> fade 0.8");
    for (const double time : {0.2, 0.6, 1.0, 1.6}) {
        EXPECT_NEAR(faded.level(time - 0.01, time + 0.01), 0.25 * std::min({time / 0.8, (2 - time) / 0.8, 1.0}), 0.002);
    }
}

}  // namespace
}  // namespace vidlang::test
