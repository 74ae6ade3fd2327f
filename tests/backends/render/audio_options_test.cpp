#include <algorithm>
#include <cmath>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

float largest_step(const DecodedAudio& audio, double from, double to) {
    const std::span<const float> samples = audio.between(from, to);
    float largest = 0;
    for (std::size_t at = 1; at < samples.size(); ++at) {
        largest = std::max(largest, std::abs(samples[at] - samples[at - 1]));
    }
    return largest;
}

TEST_P(Render, EachAudioCodecIsInStepInEachContainer) {
    given("a", numbered_clip({.audio = pips()}));
    const std::vector<std::pair<std::string, std::string>> kinds{
        {"mp4", "opus"},   {"mp4", "mp3"}, {"mp4", "ac3"},  {"mov", "pcm"}, {"mov", "ac3"},
        {"mkv", "aac"},    {"mkv", "mp3"}, {"mkv", "flac"}, {"mkv", "pcm"}, {"mkv", "ac3"},
        {"mkv", "vorbis"}, {"m4a", "ac3"}, {"ogg", "flac"}, {"ogg", "opus"}};
    std::string script;
    std::vector<Path> files;
    for (const auto& [container, codec] : kinds) {
        files.push_back(work / fmt::format("{}.{}", codec, container));
        script += fmt::format("a |> cut 0.1 0.7 |> volume 0.9 |> export \"{}.{}\" audio_codec: \"{}\"\n", codec,
                              container, codec);
    }
    EXPECT_EQ(warnings_of(script), "");
    const std::vector<Playback> played = play_all(files, {.video = false});
    for (std::size_t n = 0; n < files.size(); ++n) {
        SCOPED_TRACE(files[n].filename());
        StreamFacts facts = facts_of(files[n]);
        EXPECT_TRUE(facts.audio["codec_name"].starts_with(kinds[n].second));
        EXPECT_TRUE(facts.video.empty() || std::stod(facts.video["start_time"]) == 0) << facts.video["start_time"];
        EXPECT_TRUE(close_to(played[n].audio.onsets(), {0.15}, 0.001));
        EXPECT_GT(played[n].audio.seconds(), 0.599);
        EXPECT_TRUE(kinds[n].first == "mkv" || kinds[n].first == "ogg" ||
                    std::abs(std::stod(facts.audio["duration"]) - 0.6) < 0.001)
            << facts.audio["duration"];
    }
}

TEST_P(Render, SurroundKeepsItsSpeakersInTheOtherCodecs) {
    given("a", numbered_clip({.seconds = 0.5,
                              .audio = fmt::format("{}|0|{}|0|0|{}", sine(300), sine(500), sine(700)),
                              .options = usual_h264 + " -c:a pcm_s16le",
                              .extension = ".mov"}));
    const std::vector<Path> files{exported({"a"}, ".mp4", R"(audio_codec: "ac3")")[0],
                                  exported({"a"}, ".mov", R"(audio_codec: "pcm")")[0],
                                  exported({"a"}, ".mkv", R"(audio_codec: "pcm")")[0]};
    for (const Playback& played : play_all(files, {.video = false})) {
        ASSERT_EQ(played.audio.channels.size(), 6);
        EXPECT_NEAR(played.audio.level_of(300, 0.1, 0.4, 0), 0.25, 0.01);
        EXPECT_NEAR(played.audio.level_of(500, 0.1, 0.4, 2), 0.25, 0.01);
        EXPECT_NEAR(played.audio.level_of(700, 0.1, 0.4, 5), 0.25, 0.01);
    }
}

TEST_P(Render, DeepAudioKeepsEveryBit) {
    const Path file = audio_clip({.seconds = 0.2, .audio = sine(440, 0.999), .options = "-c:a pcm_s24le"});
    given("a", file);
    const DecodedAudio source = listen(file);
    const std::vector<Path> files{exported({"a"}, ".flac", "bits: 24")[0], exported({"a"}, ".wav", "bits: 24")[0],
                                  exported({"a"}, ".wav", "bits: 32")[0],
                                  exported({"a"}, ".flac", R"(codec: "source")")[0]};
    for (const Playback& played : play_all(files, {.video = false})) {
        EXPECT_TRUE(close_to(played.audio.channels[0], source.channels[0], 0));
    }
    EXPECT_EQ(facts_of(files[2]).audio.at("bits_per_sample"), "32");
}

TEST_P(Render, AudioThatLosesBitsIsDithered) {
    // Rounding alone would leave nothing of a third of a step.
    constexpr double faint = 1e-5;
    given("a", audio_clip({.audio = sine(1000, faint) + "|0", .options = "-c:a pcm_s24le"}));
    const DecodedAudio heard = audio_of("a");
    EXPECT_NEAR(heard.level_of(1000, 0, 1), faint, faint / 20);
    EXPECT_LT(heard.level_of(3000, 0, 1), faint / 20);
    EXPECT_LE(heard.peak(0, 1), 2.0 / 32768);
    EXPECT_EQ(heard.peak(0, 1, 1), 0);
}

TEST_P(Render, TheSampleRateAndChannelsCanBeChosen) {
    given("a", audio_clip({.audio = sine(440, 0.4) + "|" + sine(1000, 0.2), .sample_rate = 44'100}));
    const DecodedAudio small = listen(exported({"a"}, ".wav", "sample_rate: 16000 channels: 1")[0]);
    EXPECT_EQ(small.rate, 16'000);
    EXPECT_EQ(small.samples(), 16'000);
    ASSERT_EQ(small.channels.size(), 1);
    EXPECT_NEAR(small.level_of(440, 0.1, 0.9), 0.2, 0.002);
    EXPECT_NEAR(small.level_of(1000, 0.1, 0.9), 0.1, 0.002);

    const DecodedAudio large = listen(exported({"a"}, ".m4a", "sample_rate: 48000 channels: 6")[0]);
    ASSERT_EQ(large.channels.size(), 6);
    EXPECT_NEAR(large.level_of(1000, 0.1, 0.9, 1), 0.2, 0.005);
    EXPECT_LT(large.peak(0.1, 0.9, 2), 0.001);
}

TEST_P(Render, TheAudioOptionsHoldForEveryTrack) {
    given("a", numbered_clip({.seconds = 0.5}));
    const Path file = exported({"a |> track (tone 1000 0.5)"}, ".mkv",
                               R"(audio_codec: "flac" bits: 24 sample_rate: 32000 channels: 2)")[0];
    EXPECT_EQ(output_of(words("ffprobe -v error -select_streams a -of csv=p=0 -show_entries "
                              "stream=codec_name,sample_rate,channels,bits_per_raw_sample") +
                        Arguments{file}),
              "flac,32000,2,24\nflac,32000,2,24\n");
    const DecodedAudio second = listen(ffmpeg_fixture(words("-i pipe: -map 0:a:1"), ".wav", read_file(file)));
    EXPECT_NEAR(second.level_of(1000, 0, 0.5, 1), 0.25, 0.001);
}

TEST_P(Render, NormalizeHoldsInAMonoExport) {
    given("a", audio_clip({.seconds = 2, .audio = sine(700, 0.02) + "|" + sine(1100, 0.05)}));
    for (const Path& file : exported({"a |> normalize -24", "tone 500 2 |> normalize -30 |> mix a |> normalize -24"},
                                     ".wav", "channels: 1")) {
        EXPECT_NEAR(loudness_of(file), -24, 0.2);
    }
}

TEST_P(Render, TheAudioBitRateCanBeChosenBesideVideo) {
    given("a", numbered_clip({.seconds = 2, .audio = "0.3*(random(0)-0.5)"}));
    for (const std::string codec : {"aac", "mp3", "ac3"}) {
        const Path file = exported({"a"}, ".mp4", fmt::format(R"(audio_codec: "{}" audio_bitrate: 48)", codec))[0];
        EXPECT_NEAR(std::stod(facts_of(file).audio.at("bit_rate")), 48'000, 4'800) << codec;
    }
}

TEST_P(Render, AacKeepsUnlikeChannelsApart) {
    given("a", audio_clip({.audio = "0.1*sin(2*PI*t*(220+170*t))|0.1*sin(2*PI*t*(310+170*t))"}));
    const std::string edit = "(tone 300 2) .. a";
    const DecodedAudio heard = listen(exported({edit}, ".m4a", "audio_bitrate: 160")[0]);
    const DecodedAudio exact = audio_of(edit);
    for (const int channel : {0, 1}) {
        EXPECT_TRUE(close_to(heard.between(2.1, 2.9, channel), exact.between(2.1, 2.9, channel), 0.005));
    }
}

TEST_P(Render, TheSourcesAudioFormatIsKeptWhereItFits) {
    const Path file = numbered_clip({.seconds = 0.3, .options = usual_h264 + " -c:a pcm_s24be", .extension = ".mov"});
    given("a", file);
    const Path kept = exported({"a"}, ".mov", R"(codec: "source")")[0];
    EXPECT_EQ(facts_of(kept).audio.at("bits_per_sample"), "24");
    EXPECT_TRUE(close_to(listen(kept).channels[0], listen(file).channels[0], 0));
    EXPECT_EQ(facts_of(exported({"a"}, ".mp4", R"(codec: "source")")[0]).audio.at("codec_name"), "aac");
}

TEST_P(Render, PcmAtAHighRateInQuickTimeIsRightOrRefused) {
    const std::string script = R"(tone 440 0.1 |> export "o.mov" audio_codec: "pcm" sample_rate: 96000)";
    if (on_gstreamer()) {
        EXPECT_TRUE(mentions(errors_of(script), "cannot write PCM at 96000 Hz"));
    } else {
        EXPECT_EQ(warnings_of(script), "");
        EXPECT_NEAR(listen(work / "o.mov").frequency(0, 0.1), 440, 0.1);
    }
}

TEST_P(Render, TheAudioOfATrimKeepsItsSamples) {
    // With no bands of noise, which each run of a decoder fills in its own way.
    const Path file = numbered_clip({.seconds = 2, .audio = pips(), .options = usual_h264 + " -aac_pns 0"});
    given("a", file);
    const DecodedAudio source = listen(file);
    const std::vector<Path> files = exported({"a |> hue 9", "a |> cut 1.26 1.76", "a |> cut 0.01 0.3"}, ".mp4");
    const std::vector<Playback> played = play_all(files, {.video = false});
    EXPECT_TRUE(close_to(played[0].audio.between(0, 2), source.between(0, 2), 0));
    EXPECT_TRUE(close_to(played[1].audio.between(0, 0.5), source.between(1.26, 1.76), 0));
    EXPECT_TRUE(close_to(played[2].audio.between(0, 0.29), source.between(0.01, 0.3), 0));
    EXPECT_EQ(facts_of(files[1]).audio.at("duration"), "0.500000");
}

TEST_P(Render, CutsAreRampedInLossyAudioAndWhereAsked) {
    given("a", audio_clip({.audio = sine(100, 0.5)}));
    const std::string jump = "a |> remove 0.2025 0.5075";
    const DecodedAudio exact = audio_of(jump);
    EXPECT_GT(largest_step(exact, 0.1, 0.5), 0.99);
    EXPECT_LT(largest_step(listen(exported({jump}, ".m4a")[0]), 0.1, 0.5), 0.03);

    const auto soft = play_all(exported({jump, jump + " |> speed 0.5", "a |> volume [[0.2025, 1], [0.2025, 0]]",
                                         "(a |> cut 0 0.2025) .. (a |> cut 0.2025)"},
                                        ".wav", "declick: 5ms"),
                               {.video = false});
    for (const Playback& played : soft) {
        EXPECT_LT(largest_step(played.audio, 0.1, 0.6), 0.02);
    }
    EXPECT_TRUE(close_to(soft[0].audio.between(0, 0.1975), exact.between(0, 0.1975), 0));
    EXPECT_TRUE(close_to(soft[0].audio.between(0.2075, 0.69), exact.between(0.2075, 0.69), 0));
    EXPECT_TRUE(close_to(soft[3].audio.channels[0], listen(work / "a.wav").channels[0], 0));
}

}  // namespace
}  // namespace vidlang::test
