#include "backends/services/analysis/decisions.h"

#include <cmath>

#include <gtest/gtest.h>

namespace vidlang {
namespace {

using Kept = std::vector<KeptRange>;

Seconds cs(int hundredths) {
    return {hundredths, 100};
}

/// Ten seconds with a sine's level in the given ranges of hundredths, over a floor of noise.
AudioAnalysis speech(std::initializer_list<std::pair<int, int>> ranges, float level = 0.25F, float noise = 0) {
    AudioAnalysis audio{20 * std::log10(level) - 3, level, std::vector<float>(1000, noise)};
    for (const auto& [from, to] : ranges) {
        std::fill(audio.levels.begin() + from, audio.levels.begin() + to, level);
    }
    return audio;
}

TEST(Normalisation, GivesTheDifferenceAsAGain) {
    const auto change = normalisation({.loudness = -36, .peak = 0.05}, -16);
    EXPECT_NEAR(change->gain, 10, 1e-9);
    EXPECT_FALSE(change->held_back);
}

TEST(Normalisation, KeepsThePeakUnderFullScale) {
    const auto change = normalisation({.loudness = -36, .peak = 0.5}, -16);
    EXPECT_NEAR(change->gain * 0.5, 0.99, 1e-9);
    EXPECT_NEAR(change->loudness, -30.07, 0.01);
    EXPECT_TRUE(change->held_back);
}

TEST(Normalisation, MakesUpForWhatTheLimiterTakes) {
    // From a gain of 6 dB on, each decibel brings half an LU.
    const auto loudness_at = [](double gain) { return -17 + (20 * std::log10(gain) - 6) / 2; };
    const AudioAnalysis voice{-23, 0.5, std::vector(100, 0.5F)};
    const auto change = limited_normalisation(voice, -14, 0.25, loudness_at);
    EXPECT_NEAR(loudness_at(change->gain), -14, 0.05);
    EXPECT_FALSE(change->held_back);
    const auto crushed = limited_normalisation(voice, 0, 0.25, [](double) { return -9.0; });
    EXPECT_NEAR(20 * std::log10(crushed->gain), 23 + 12, 1e-9);
    EXPECT_TRUE(crushed->held_back);
}

TEST(Normalisation, ListensNoFurtherWhereNothingIsLimited) {
    const auto change =
        limited_normalisation(speech({{0, 500}}), -21, 0.25, [](double) -> double { throw std::logic_error("heard"); });
    EXPECT_NEAR(change->gain, 0.5, 0.01);
}

TEST(Normalisation, LeavesSilenceAlone) {
    EXPECT_FALSE(normalisation({.loudness = -INFINITY}, -16));
}

TEST(DuckCurve, IsDownForAllOfTheSpeechAndUpAwayFromIt) {
    const Curve gain = duck_curve(speech({{300, 500}}), 0.25);
    EXPECT_EQ(gain.at(cs(270)), 1);
    EXPECT_EQ(gain.at(3), 0.25);
    EXPECT_EQ(gain.at(5), 0.25);
    EXPECT_EQ(gain.at(6), 1);
}

TEST(DuckCurve, NeverJumps) {
    const Curve gain = duck_curve(speech({{100, 200}, {331, 400}, {700, 720}}), 0.25);
    for (int at = 0; at < 1000; ++at) {
        ASSERT_NEAR(gain.at(cs(at)), gain.at(cs(at + 1)), 0.04) << at;
    }
}

TEST(DuckCurve, StaysDownThroughAShortPause) {
    const Curve gain = duck_curve(speech({{100, 200}, {300, 400}, {700, 800}}), 0.25);
    EXPECT_EQ(gain.at(cs(260)), 0.25);
    EXPECT_EQ(gain.at(cs(550)), 1);
}

TEST(DuckCurve, StartsDownUnderAVoiceThatStartsAtOnce) {
    EXPECT_EQ(duck_curve(speech({{0, 100}}), 0.25).at(0), 0.25);
}

TEST(DuckCurve, FollowsTheVoiceAtAnyLevelAndIgnoresTheRoom) {
    for (const float level : {0.01F, 0.8F}) {
        const Curve gain = duck_curve(speech({{300, 500}}, level, level / 20), 0.25);
        EXPECT_EQ(gain.at(1), 1);
        EXPECT_EQ(gain.at(4), 0.25);
    }
}

TEST(DuckCurve, IgnoresAClick) {
    EXPECT_TRUE(duck_curve(speech({{300, 302}}), 0.25).is_always(1));
}

TEST(KeptRanges, LeavePaddingAroundEachLongPause) {
    EXPECT_EQ(kept_ranges(speech({{0, 100}, {400, 1000}}), 10, {}), (Kept{{0, cs(110)}, {cs(390), 10}}));
}

TEST(KeptRanges, KeepPausesThatAreTooShort) {
    EXPECT_EQ(kept_ranges(speech({{40, 100}, {149, 960}}), 10, {}), (Kept{{0, 10}}));
}

TEST(KeptRanges, DropLongPausesAtBothEnds) {
    EXPECT_EQ(kept_ranges(speech({{200, 300}}), 10, {}), (Kept{{cs(190), cs(310)}}));
}

TEST(KeptRanges, PaddingThatCoversAPauseRepeatsNothing) {
    EXPECT_EQ(kept_ranges(speech({{60, 100}, {200, 940}}), 10, {.pad = 1}), (Kept{{0, 10}}));
}

TEST(KeptRanges, TheThresholdDecidesWhatIsAPause) {
    const AudioAnalysis noisy = speech({{0, 100}}, 0.25F, 0.02F);
    EXPECT_EQ(kept_ranges(noisy, 10, {}), (Kept{{0, 10}}));
    EXPECT_EQ(kept_ranges(noisy, 10, {.below = 0.05}), (Kept{{0, cs(110)}}));
}

TEST(KeptRanges, CutsFallBetweenFramesAndInsideThePause) {
    EXPECT_EQ(kept_ranges(speech({{201, 303}}), 10, {}, 25), (Kept{{Seconds(47, 25), Seconds(79, 25)}}));
}

TEST(KeptRanges, NothingIsKeptOfSilence) {
    EXPECT_TRUE(kept_ranges(speech({}), 10, {}).empty());
}

}  // namespace
}  // namespace vidlang
