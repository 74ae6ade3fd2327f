#include "tests/backends/render/render_suite.h"
#include "tests/backends/render/video_files_boxes.h"
#include "tests/support/absent_parts.h"

namespace vidlang::test {
namespace {

const std::string rising_sweep = "0.3*sin(2*PI*t*(200+300*t))";

TEST_P(Render, FileAudioInLessUsualWrappingsPlaysAndSeeks) {
    const std::vector<AudioSpec> kinds{{4, pips(), 96'000, "-c:a pcm_s24le", ".mov"},
                                       {4, pips() + "|" + pips(), 96'000, "-c:a pcm_s16be", ".mov"},
                                       {4, pips(), 48'000, "-c:a alac", ".mkv"},
                                       {4, pips(), 16'000, "-c:a libopus", ".webm"},
                                       {4, pips(), 16'000, "", ".opus"}};
    Edits edits;
    for (const AudioSpec& kind : kinds) {
        const std::string name = fmt::format("a{}", edits.size());
        given(name, audio_clip(kind));
        edits.push_back(fmt::format("concat ({0} |> cut 3.1 3.6) ({0} |> cut 0 1) ({0} |> cut 2.2 2.7)", name));
    }
    const auto heard = audios_of(edits);
    for (std::size_t n = 0; n < heard.size(); ++n) {
        EXPECT_TRUE(close_to(heard[n].onsets(), {0.15, 0.75, 1.25, 1.55}, 0.001)) << kinds[n].options;
    }
}

TEST_P(Render, FileAdtsIsTheSameAfterASeek) {
    given("a", audio_clip({.seconds = 6, .audio = rising_sweep, .extension = ".aac"}));
    const auto heard = audios_of({"a", "a |> cut 4"});
    EXPECT_TRUE(close_to(heard[1].between(0, 1), heard[0].between(4, 5), 0.01));
}

TEST_P(Render, FileTransportStreamChangesItsSampleRate) {
    const std::string options = usual_h264 + " -c:a aac";
    const Path first = numbered_clip({.options = options, .extension = ".ts"});
    const Path second = numbered_clip({.seconds = 2,
                                       .first = 30,
                                       .sample_rate = 32'000,
                                       .options = options + " -output_ts_offset 1.07",
                                       .extension = ".ts"});
    given_bytes("a", ".ts", read_file(first) + read_file(second));
    const auto heard = audios_of({"a", "a |> cut 2"});
    EXPECT_NEAR(heard[0].frequency(1.2, 2.8), 440, 1);
    EXPECT_NEAR(heard[0].level(1.2, 2.8), 0.25, 0.005);
    EXPECT_NEAR(heard[1].frequency(0, 0.8), 440, 1);
}

TEST_P(Render, FileOfJoinedMp3sHasNoDamageAndKeepsTime) {
    const std::string part = read_file(audio_clip({.audio = pips(), .extension = ".mp3"}));
    given_bytes("a", ".mp3", part + part);
    // The first part has 43 frames of 24 ms. One that describes the second follows them.
    EXPECT_TRUE(close_to(audio_of("a").onsets(), {0.25, 0.75, 1.306, 1.806}, 0.001));
}

TEST_P(Render, FileOfRecordedRadioPlaysToItsEndThroughChangesOfRate) {
    for (const std::string extension : {".aac", ".mp3", ".mp2", ".ac3", ".ogg", ".opus"}) {
        const Path stereo = audio_clip({.audio = pips() + "|" + pips(), .extension = extension});
        const Path mono = audio_clip({.audio = pips(), .sample_rate = 32'000, .extension = extension});
        const Path last = audio_clip({.audio = pips() + "|0", .extension = extension});
        const std::string name = extension.substr(1);
        given_bytes(name, extension, read_file(stereo) + read_file(mono) + read_file(last));
        const auto heard = audios_of({name, name + " |> cut 2.1"});
        // Each part keeps its encoder's delay and padding, where its format does not state them.
        const std::vector<double> onsets = heard[0].onsets();
        ASSERT_TRUE(close_to(onsets, {0.25, 0.75, 1.25, 1.75, 2.25, 2.75}, 0.16)) << name;
        EXPECT_NEAR(onsets[3] - onsets[2], 0.5, 0.0005) << name;
        EXPECT_NEAR(heard[0].frequency(onsets[2] + 0.005, onsets[2] + 0.035), 1000, 10) << name;
        const DecodedAudio alone = listen(last);
        EXPECT_GT(heard[0].seconds() - onsets[5], alone.seconds() - alone.onsets().at(1) - 0.0005) << name;
        EXPECT_TRUE(close_to(heard[1].onsets(), {onsets[4] - 2.1, onsets[5] - 2.1}, 0.0005)) << name;
    }
}

TEST_P(Render, FileMovWithSeveralEditsInItsAudio) {
    for (const auto& [codec, delay] : {std::pair{"aac", 1024}, {"pcm_s16le", 0}}) {
        const Path whole = audio_clip({3, rising_sweep, 48'000, fmt::format("-c:a {}", codec), ".mov"});
        // Lengths are in milliseconds and starts in samples. -1 plays nothing.
        constexpr int speed = 1 << 16;
        const std::string list = box_of("elst", {0, 4, 500, delay + 96'000, speed, 100, -1, speed, 600, delay + 12'000,
                                                 speed, 200, delay + 48'000, 2 * speed});
        given_bytes(codec, ".mov", with_box(read_file(whole), {"trak", "edts", "elst"}, list));
        const auto heard = audios_of({codec, fmt::format("{} |> cut 0.7 0.9", codec)});
        const DecodedAudio stored = listen(whole);
        SCOPED_TRACE(codec);
        EXPECT_EQ(heard[0].samples(), 67'200);
        EXPECT_TRUE(close_to(heard[0].between(0, 0.5), stored.between(2, 2.5), 0.005));
        EXPECT_EQ(heard[0].peak(0.5, 0.6), 0);
        EXPECT_TRUE(close_to(heard[0].between(0.6, 1.2), stored.between(0.25, 0.85), 0.005));
        EXPECT_NEAR(heard[0].frequency(1.25, 1.35), stored.frequency(1.1, 1.3), 10);
        EXPECT_TRUE(close_to(heard[1].between(0, 0.2), stored.between(0.35, 0.55), 0.005));
    }
}

TEST_P(Render, FileSpeexIsDecodedByItsReferenceDecoder) {
    skip_if_absent(on_gstreamer() ? "speexdec" : "libspeex");
    const Path file = audio_clip({.audio = rising_sweep, .sample_rate = 16'000, .extension = ".spx"});
    given("a", file);
    const DecodedAudio reference = listen(ffmpeg_fixture({"-c:a", "libspeex", "-i", file}, ".wav"));
    EXPECT_TRUE(close_to(audio_of("a").between(0, 0.98), reference.between(0, 0.98), 0.001));
}

TEST_P(Render, OpusShorterThanItsFrameHasItsLength) {
    const auto files = exported({"tone 1000 1ms", "tone 1000 15ms", "tone 1000 20ms", "tone 1000 21ms"}, ".opus");
    EXPECT_EQ(listen(files[0]).samples(), 48);
    EXPECT_EQ(listen(files[1]).samples(), 720);
    EXPECT_EQ(listen(files[2]).samples(), 960);
    EXPECT_EQ(listen(files[3]).samples(), 1008);
}

}  // namespace
}  // namespace vidlang::test
