#include <cmath>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

/// In dBTP, by FFmpeg's own meter.
double true_peak_of(const Path& file) {
    const std::string report = run({"ffmpeg", "-i", file, "-af", "ebur128=peak=true", "-f", "null", "-"}).err;
    return std::stod(report.substr(report.rfind("Peak:") + 5));
}

TEST_P(Render, NormalizeBringsARealVoiceToItsTargetUnderTheCeiling) {
    given("voice", packaged_sample("debian.wav"));
    EXPECT_EQ(warnings_of(R"(loud := voice |> normalize -14
                             export loud "o.wav"
                             export loud "o.m4a")"),
              "");
    for (const char* name : {"o.wav", "o.m4a"}) {
        EXPECT_NEAR(loudness_of(work / name), -14, 0.3) << name;
        EXPECT_LE(true_peak_of(work / name), -1) << name;
    }
}

TEST_P(Render, CompressAndLimitTurnOnlyTheLoudPartDown) {
    given("a", audio_clip({.audio = sine(400, 0.01) + "+" + during(sine(400, 0.79), 0.5, 1)}));
    const auto heard = audios_of({"a |> compress threshold: -20dB ratio: 2", "a |> limit -6dB"});
    EXPECT_NEAR(heard[0].level(0.6, 0.9), std::sqrt(0.8 * 0.1 * std::sqrt(2)), 0.003);
    EXPECT_NEAR(heard[1].peak(0, 1), 0.495, 0.005);
    for (const DecodedAudio& audio : heard) {
        EXPECT_EQ(audio.samples(), 48'000);
        EXPECT_NEAR(audio.level(0.1, 0.4), 0.01, 1e-4);
        EXPECT_TRUE(close_to(audio.onsets(0.1), {0.5}, 0.001));
    }
}

TEST_P(Render, DenoiseTakesHissOutAndNoLaterCutChangesASample) {
    given("a", audio_clip(
                   {.seconds = 4, .audio = during(sine(500), 3, 3.5) + "+0.03*(random(0)-0.5)", .sample_rate = 8000}));
    const std::string repaired = "a |> denoise |> compress threshold: -16dB |> limit -14dB";
    const auto heard = audios_of({"a", "a |> denoise", repaired, repaired + " |> cut 3.123 3.9"});
    EXPECT_NEAR(heard[1].level(2, 2.9) / heard[0].level(2, 2.9), 0.178, 0.02);
    EXPECT_NEAR(heard[1].level(3.1, 3.4), 0.25, 0.003);
    EXPECT_TRUE(close_to(heard[3].channels[0], heard[2].between(3.123, 3.9), 0));
}

}  // namespace
}  // namespace vidlang::test
