#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

TEST_P(Render, ToneAndSilenceAreExact) {
    const DecodedAudio heard = audio_of("(silence 0.25) .. (tone 997 0.5)");
    EXPECT_EQ(heard.samples(), 36'000);
    EXPECT_EQ(heard.peak(0, 0.25), 0);
    EXPECT_NEAR(heard.peak(0.25, 0.75), 0.25, 0.001);
    EXPECT_NEAR(heard.frequency(0.3, 0.7), 997, 0.05);
}

TEST_P(Render, VolumeMultipliesTheAmplitude) {
    given("a", audio_clip());
    const auto heard = audios_of({"a |> volume 3", "a |> volume -6dB", "a |> mute", "a |> volume 100 |> volume 1%"});
    EXPECT_NEAR(heard[0].level(0, 1), 0.75, 0.001);
    EXPECT_NEAR(heard[1].level(0, 1), 0.1253, 0.001);
    EXPECT_EQ(heard[2].peak(0, 1), 0);
    EXPECT_NEAR(heard[3].level(0, 1), 0.25, 0.001);
}

TEST_P(Render, VolumeFollowsKeyframesThroughALaterCut) {
    const DecodedAudio heard = audio_of("tone 1000 3 |> volume [[1, 0], [2, 2]] |> cut 0.5");
    EXPECT_EQ(heard.peak(0, 0.5), 0);
    EXPECT_NEAR(heard.level(0.74, 0.76), 0.125, 0.002);
    EXPECT_NEAR(heard.level(2, 2.5), 0.5, 0.002);
}

TEST_P(Render, ClippingWarnsOnceAndDoesNotWrap) {
    EXPECT_EQ(occurrences(warnings_of(R"(tone 100 2 |> volume 8 |> export "o.wav")"), "[clipping]"), 1);
    const DecodedAudio heard = listen(work / "o.wav");
    EXPECT_NEAR(heard.between(0.0025, 0.003)[0], 1, 0.001);
}

TEST_P(Render, PitchMultipliesTheFrequencyAndKeepsTheLength) {
    given("a", audio_clip());
    const auto heard = audios_of({"a |> pitch 1.5", "a |> pitch 0.5", "a |> pitch 2 |> speed 2"});
    EXPECT_EQ(heard[0].samples(), 48'000);
    EXPECT_NEAR(heard[0].frequency(0.2, 0.8), 660, 5);
    EXPECT_NEAR(heard[1].frequency(0.2, 0.8), 220, 3);
    EXPECT_EQ(heard[2].samples(), 24'000);
    EXPECT_NEAR(heard[2].frequency(0.1, 0.4), 880, 8);
}

TEST_P(Render, StretchedAudioStaysWithinTenMillisecondsOfItsPlaceInTheSource) {
    given("a", audio_clip({.seconds = 2, .audio = during(sine(1000, 0.5), 1.5, 1.55), .sample_rate = 44'100}));
    // Each edit, its speed, and the time in the source at which it starts.
    const std::vector<std::tuple<std::string, double, double>> cases{{"a |> speed 0.25", 0.25, 0},
                                                                     {"a |> speed 4", 4, 0},
                                                                     {"a |> pitch 2", 1, 0},
                                                                     {"a |> speed 0.5 |> pitch 0.7 |> cut 2", 0.5, 1}};
    for (const auto& [edit, speed, start] : cases) {
        const DecodedAudio heard = audio_of(edit);
        double moment = 0;
        double energy = 0;
        double at = 0;
        for (const float sample : heard.channels[0]) {
            moment += at++ * sample * sample;
            energy += sample * sample;
        }
        EXPECT_NEAR(start + moment / energy / heard.rate * speed, 1.525, 0.01) << edit;
    }
}

TEST_P(Render, PictureAndAudioAreOneSideEach) {
    given("a", numbered_clip());
    const auto files = exported({"picture a", "sound a"}, ".mp4");
    EXPECT_TRUE(facts_of(files[0]).audio.empty());
    EXPECT_NEAR(listen(files[1]).level(0.1, 0.9), 0.25, 0.01);
}

TEST_P(Render, TheSidesOfAClipAreEditedApartAndRejoined) {
    given("a", ordinary_clip({}));
    work.render(with_sources("v, s := a\ntrackline (v |> cut 0 0.5) (s |> cut 0.1 0.6) |> export \"o.mp4\""));
    const Playback played = play(work / "o.mp4");
    EXPECT_EQ(played.video.numbers(), counting(0, 15));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.15}, 0.002));
}

TEST_P(Render, NormalizeReachesItsTarget) {
    given("quiet", audio_clip({.seconds = 2, .audio = sine(300, 0.01) + "|" + sine(3000, 0.02)}));
    const auto files = exported({"quiet |> normalize", "quiet |> volume 90 |> normalize -30"}, ".wav");
    EXPECT_NEAR(loudness_of(files[0]), -16, 0.2);
    EXPECT_NEAR(loudness_of(files[1]), -30, 0.2);
}

TEST_P(Render, NormalizeWithoutItsLimiterIsHeldBackWhereItWouldClip) {
    given("a", audio_clip({.seconds = 2, .audio = sine(300, 0.01) + "+" + during("0.4", 1, 1.0002)}));
    const std::string warnings = warnings_of(R"(a |> normalize limit: false |> export "o.wav")");
    EXPECT_TRUE(mentions(warnings, "[normalize-held-back]"));
    EXPECT_FALSE(mentions(warnings, "[clipping]"));
    EXPECT_NEAR(listen(work / "o.wav").peak(0, 2), 0.99, 0.002);
}

TEST_P(Render, DuckLowersMusicWhileTheVoiceIsHeard) {
    given("voice", audio_clip({.seconds = 3, .audio = during(sine(1000), 1, 2)}));
    const auto heard = audios_of({"tone 200 4 |> duck voice", "tone 200 4 |> duck voice by: -20dB"});
    EXPECT_NEAR(heard[0].level(0, 0.6), 0.25, 0.001);
    EXPECT_NEAR(heard[0].level(1, 2), 0.0628, 0.001);
    EXPECT_NEAR(heard[0].level(3.1, 4), 0.25, 0.001);
    EXPECT_NEAR(heard[1].level(1, 2), 0.025, 0.001);
}

TEST_P(Render, DropsilenceCutsPictureAndAudioAlike) {
    const std::string speech = during(sine(440, 0.5), 0, 0.49) + "+" + during(sine(440, 0.5), 2, 2.5);
    given("a", numbered_clip(
                   {.seconds = 2.5, .audio = speech, .options = usual_h264 + " -c:a pcm_s16le", .extension = ".mov"}));
    const Playback played = playback("a |> dropsilence");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 18), counting(57, 18)}));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0, 0.7}, 0.002));
}

TEST_P(Render, DropsilenceTakesItsOptions) {
    given("a", audio_clip({.seconds = 3, .audio = sine(1000, 0.02) + "*if(gte(t,1)*lt(t,2),1,20)"}));
    EXPECT_NEAR(audio_of("a |> dropsilence below: -20dB pad: 0.25").seconds(), 2.5, 0.011);
    for (const std::string options : {"", "below: -20dB longer: 1.5"}) {
        EXPECT_TRUE(mentions(warnings_of("a |> dropsilence " + options + R"( |> export "o.wav")"), "finds no pause"));
        EXPECT_EQ(play_all({work / "o.wav"}, {.video = false})[0].audio.seconds(), 3);
    }
}

}  // namespace
}  // namespace vidlang::test
