#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

constexpr double down_3_db = 0.7071;

/// Channel n holds a tone of amplitude 0.05 (n + 1), low enough for a bass channel.
Path speaker_ladder(const std::string& layout, int channels, const std::string& extension = ".wav") {
    std::vector<std::string> tones;
    tones.reserve(channels);
    for (int n = 0; n < channels; ++n) {
        tones.push_back(sine(50 + 10 * n, 0.05 * (n + 1)));
    }
    return ffmpeg_fixture(
        {"-f", "lavfi", "-i", fmt::format("aevalsrc='{}':c={}:d=0.5:s=48000", fmt::join(tones, "|"), layout)},
        extension);
}

/// Each channel's level, in the ladder's steps.
std::vector<double> steps_in(const DecodedAudio& audio, double from = 0.1) {
    std::vector<double> steps(audio.channels.size());
    for (int channel = 0; channel < std::ssize(steps); ++channel) {
        steps[channel] = audio.level(from, from + 0.3, channel) / 0.05;
    }
    return steps;
}

std::string layout_in(const Path& file) {
    const std::string text =
        run({"ffprobe", "-v", "error", "-show_entries", "stream=channel_layout", "-of", "csv=p=0", file}).out;
    return text.substr(0, text.find('\n'));
}

TEST_P(Render, WavKeepsAnyLayout) {
    const std::vector<std::pair<std::string, int>> layouts{{"2.1", 3}, {"3.0", 3},       {"4.0", 4}, {"quad", 4},
                                                           {"5.1", 6}, {"5.1(side)", 6}, {"6.1", 7}, {"7.1", 8}};
    Edits edits;
    for (const auto& [layout, channels] : layouts) {
        edits.push_back(fmt::format("a{}", edits.size()));
        given(edits.back(), speaker_ladder(layout, channels, ".flac"));
    }
    const auto files = exported(edits, ".wav");
    for (std::size_t n = 0; n < files.size(); ++n) {
        std::vector<double> ladder{1, 2, 3, 4, 5, 6, 7, 8};
        ladder.resize(layouts[n].second);
        EXPECT_EQ(layout_in(files[n]), layouts[n].first);
        EXPECT_TRUE(close_to(steps_in(listen(files[n])), ladder, 0.02)) << layouts[n].first;
    }
}

TEST_P(Render, OtherFormatsTakeALayoutWithAPlaceForEachSpeaker) {
    given("bass", speaker_ladder("2.1", 3));
    given("back_centre", speaker_ladder("4.0", 4));
    given("seven", speaker_ladder("6.1", 7));
    given("eight", speaker_ladder("7.1", 8));
    for (const std::string extension : {".flac", ".opus"}) {
        const auto files = exported({"bass", "back_centre", "seven", "eight"}, extension);
        EXPECT_TRUE(close_to(steps_in(listen(files[0])), {1, 2, 0, 3, 0, 0}, 0.3)) << extension;
        EXPECT_TRUE(close_to(steps_in(listen(files[1])), {1, 2, 3, 4 * down_3_db, 4 * down_3_db}, 0.15)) << extension;
        EXPECT_TRUE(close_to(steps_in(listen(files[2])), {1, 2, 3, 4, 5, 6, 7}, 0.3)) << extension;
        EXPECT_TRUE(close_to(steps_in(listen(files[3])), {1, 2, 3, 4, 5, 6, 7, 8}, 0.3)) << extension;
    }
    EXPECT_EQ(layout_in(exported({"back_centre"}, ".m4a")[0]), "4.0");
}

TEST_P(Render, JoinedLayoutsGoBySpeaker) {
    given("sides", speaker_ladder("5.1(side)", 6));
    given("bass", speaker_ladder("2.1", 3));
    given("quad", speaker_ladder("quad", 4));
    const Path file = exported({"bass .. quad .. sides"}, ".wav")[0];
    EXPECT_EQ(layout_in(file), "5.1(side)");
    EXPECT_TRUE(close_to(steps_in(listen(file), 0.1), {1, 2, 0, 3, 0, 0}, 0.02));
    EXPECT_TRUE(close_to(steps_in(listen(file), 0.6), {1, 2, 0, 0, 3, 4}, 0.02));
}

TEST_P(Render, ADownmixKeepsTheCentreInBothEarsAndDropsTheBass) {
    given("centre", speaker_ladder("4.0", 4));
    given("bass", speaker_ladder("2.1", 3));
    const auto files = exported({"centre", "bass"}, ".mp3");
    for (const int side : {0, 1}) {
        EXPECT_NEAR(listen(files[0]).level_of(70, 0.1, 0.4, side), 0.15 * down_3_db, 0.008);
        EXPECT_NEAR(listen(files[1]).level_of(70, 0.1, 0.4, side), 0, 0.003);
    }
}

TEST_P(Render, TheLayoutMayChangeInsideAStream) {
    const Path stereo = audio_clip({.seconds = 1.024, .audio = sine(440) + "|0", .extension = ".ac3"});
    const Path surround = audio_clip({.seconds = 1.024, .audio = "0|0|" + sine(440) + "|0|0|0", .extension = ".ac3"});
    given_bytes("a", ".ac3", read_file(stereo) + read_file(surround) + read_file(stereo));
    const DecodedAudio heard = audio_of("a");
    EXPECT_TRUE(close_to(steps_in(heard, 0.3), {5, 0}, 0.1));
    EXPECT_TRUE(close_to(steps_in(heard, 1.3), {5 * down_3_db, 5 * down_3_db}, 0.1));
    EXPECT_TRUE(close_to(steps_in(heard, 2.3), {5, 0}, 0.1));
}

TEST_P(Render, NormalizeHoldsWhereMonoEndsUpInStereo) {
    given("voice", audio_clip({.seconds = 2, .audio = sine(700, 0.02)}));
    given("room", audio_clip({.seconds = 2, .audio = sine(100, 0.001) + "|0"}));
    const Edits edits{"voice |> normalize -20", "voice |> normalize -20 |> mix room",
                      "voice |> normalize -30 |> speed 0.9 |> normalize -20 |> mix room",
                      "voice |> normalize -30 |> mix room |> normalize -20"};
    const auto files = exported(edits, ".wav");
    for (std::size_t n = 0; n < files.size(); ++n) {
        EXPECT_NEAR(loudness_of(files[n]), -20, 0.2) << edits[n];
    }
}

TEST_P(Render, NormalizeHoldsWhereSurroundIsMixedDown) {
    given("a", audio_clip({.seconds = 2, .audio = fmt::format("0|0|0|{}|{}|0", sine(80, 0.05), sine(700, 0.02))}));
    EXPECT_NEAR(loudness_of(exported({"a |> normalize -24"}, ".wav")[0]), -24, 0.2);
    // LAME lowers the level by a quarter of a decibel.
    EXPECT_NEAR(loudness_of(exported({"a |> normalize -24"}, ".mp3")[0]), -24, 0.4);
}

}  // namespace
}  // namespace vidlang::test
