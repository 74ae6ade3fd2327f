#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

Path noisy_clip() {
    return numbered_clip({.width = 160, .height = 90, .audio = "", .filter = "noise=alls=12:allf=t"});
}

double kilobits(const Path& file) {
    return static_cast<double>(std::filesystem::file_size(file)) / 125;
}

void expect_ordinary_export(const Playback& played) {
    EXPECT_EQ(played.video.numbers(), counting(0, 24));
    EXPECT_TRUE(close_to(played.video[9].colour(), card_colour, 3));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.25, 0.75}, 0.002));
    EXPECT_NEAR(played.audio.seconds(), 0.8, 0.025);
}

TEST_P(Render, EachPictureFormatHasItsCodecsAndIsInSync) {
    given("a", ordinary_clip({}));
    work.render(
        with_sources(R"(for x in ["mp4", "MOV", "m4v", "mkv", "webm"] { a |> cut 0 0.8 |> export ("o." .. x) })"));
    const std::vector<Path> files{work / "o.mp4", work / "o.MOV", work / "o.m4v", work / "o.mkv", work / "o.webm"};
    const auto played = play_all(files);
    const Arguments codecs = words("h264+aac h264+aac h264+aac h264+opus vp9+opus");
    for (std::size_t n = 0; n < files.size(); ++n) {
        SCOPED_TRACE(files[n].filename());
        StreamFacts facts = facts_of(files[n]);
        EXPECT_EQ(facts.video["codec_name"] + "+" + facts.audio["codec_name"], codecs[n]);
        EXPECT_EQ(facts.video["pix_fmt"], "yuv420p");
        EXPECT_EQ(std::stod(facts.video["start_time"]), 0);
        expect_ordinary_export(played[n]);
    }
}

TEST_P(Render, EachCodecIsWritten) {
    given("a", ordinary_clip({}));
    const Arguments names = words("hevc.mp4 vp9.mp4 av1.mp4 av1.webm prores.mov ffv1.mkv hevc.mkv");
    std::string script;
    std::vector<Path> files;
    for (const std::string& name : names) {
        files.push_back(work / name);
        script += fmt::format("a |> cut 0 0.8 |> export \"{}\" codec: \"{}\" preset: \"ultrafast\"\n", name,
                              files.back().stem().string());
    }
    EXPECT_EQ(warnings_of(script), "");
    const auto played = play_all(files);
    for (std::size_t n = 0; n < files.size(); ++n) {
        SCOPED_TRACE(names[n]);
        EXPECT_EQ(facts_of(files[n]).video["codec_name"], files[n].stem());
        expect_ordinary_export(played[n]);
    }
}

TEST_P(Render, EachAudioFormatHasItsCodecAndIsInSync) {
    given("a", ordinary_clip({}));
    work.render(with_sources(R"(for x in ["wav", "flac", "mp3", "m4a", "ogg", "opus"] { export a ("o." .. x) })"));
    const std::vector<Path> files{work / "o.wav", work / "o.flac", work / "o.mp3",
                                  work / "o.m4a", work / "o.ogg",  work / "o.opus"};
    const auto played = play_all(files, {.video = false});
    const Arguments codecs = words("pcm_s16le flac mp3 aac vorbis opus");
    for (std::size_t n = 0; n < files.size(); ++n) {
        SCOPED_TRACE(codecs[n]);
        StreamFacts facts = facts_of(files[n]);
        EXPECT_EQ(facts.streams, 1);
        EXPECT_EQ(facts.audio["codec_name"], codecs[n]);
        EXPECT_TRUE(close_to(played[n].audio.onsets(), {0.25, 0.75, 1.25, 1.75}, 0.002));
        // FFmpeg plays the last AAC packet whole, although the file says where to stop.
        EXPECT_NEAR(played[n].audio.samples(), 96'000, codecs[n] == "aac" ? 1023 : 0);
    }
}

TEST_P(Render, LossyFormatsTakeAnyRateAndLayout) {
    given("low", audio_clip({.sample_rate = 8'000}));
    given("high", audio_clip({.audio = fmt::format("{0}|{0}|0|0|0|0", sine(440)), .sample_rate = 96'000}));
    work.render(with_sources(R"(for x in ["mp3", "m4a", "ogg", "opus"] { export [low, high] ("out/{name}." .. x) })"));
    std::vector<Path> files;
    for (const std::string& name : work.names("out")) {
        files.push_back(work / "out" / name);
    }
    ASSERT_EQ(files.size(), 8);
    const auto played = play_all(files, {.video = false});
    for (std::size_t n = 0; n < files.size(); ++n) {
        EXPECT_NEAR(played[n].audio.frequency(0.2, 0.8), 440, 1) << files[n];
    }
}

TEST_P(Render, AStillIsTheFirstFrameAtAnySize) {
    given("a", numbered_clip());
    work.render(with_sources(R"(a |> cut 0.5 |> resize 127 |> export "o.png" |> export "o.jpg")"));
    const Colour colour = watch_rgb(numbered_clip())[0].colour();
    for (const Playback& played : play_all({work / "o.png", work / "o.jpg"}, {.audio = false, .rgb = true})) {
        EXPECT_EQ(played.video.numbers(), Numbers{15});
        EXPECT_TRUE(close_to(played.video[0].colour(), colour, 4));
    }
    EXPECT_EQ(watch(work / "o.png").size(), "127x71");
}

TEST_P(Render, AGifHasAPaletteOfItsOwn) {
    given("a", numbered_clip());
    const std::string script = R"((a |> cut 0 0.5) .. (color "#1d7a63" 0.5) |> export "o.gif" fps: 10)";
    work.render(with_sources(script));
    const DecodedVideo seen = watch_rgb(work / "o.gif");
    EXPECT_EQ(seen.numbers(), joined({counting(1, 5, 3), repeated(no_number, 5)}));
    EXPECT_NEAR(std::stod(facts_of(work / "o.gif").container["duration"]), 1, 0.011);
    for (int x = 0; x < 8; ++x) {
        // A stock palette could only dither its way to this colour.
        EXPECT_TRUE(close_to(seen[9].mean({x, 0, 1, 1}), {0x1D, 0x7A, 0x63}, 3));
    }
}

TEST_P(Render, AnMp4IsTaggedEvenlyTimedAndIndexedAtTheFront) {
    given("a", numbered_clip({.rate = "30000/1001"}));
    const Path file = exported({"a |> hue 5"}, ".mp4")[0];
    StreamFacts facts = facts_of(file);
    EXPECT_EQ(facts.video["color_range"], "tv");
    EXPECT_TRUE(mentions("smpte170m bt470bg", facts.video["color_space"]));
    EXPECT_NEAR(std::stod(facts.audio["duration"]), 1.001, 0.002);
    EXPECT_LT(read_file(file).find("moov"), read_file(file).find("mdat"));
    const auto packets = video_packets(file);
    ASSERT_EQ(packets.size(), 30);
    for (int n = 0; n < 30; ++n) {
        EXPECT_NEAR(packets[n].time, n * 1.001 / 30, 1e-5);
    }
}

TEST_P(Render, WidthAndHeightKeepTheShape) {
    given("a", numbered_clip());
    work.render(with_sources(R"(a |> export "w.mp4" width: 64 |> export "h.mp4" height: 144
                                a |> export "both.mp4" width: 64 height: 64 |> export "odd.mp4" width: 65 height: 37)"));
    const auto played =
        play_all({work / "w.mp4", work / "h.mp4", work / "both.mp4", work / "odd.mp4"}, {.audio = false});
    EXPECT_EQ(played[0].video.size(), "64x36");
    EXPECT_EQ(played[1].video.size(), "256x144");
    EXPECT_EQ(played[2].video.numbers({0, 14, 64, 36}), counting(0, 30));
    EXPECT_EQ(played[3].video.size(), "64x36");
}

TEST_P(Render, FpsDropsOrRepeatsFrames) {
    given("a", numbered_clip());
    EXPECT_EQ(video_of("a", "fps: 10").numbers(), counting(1, 10, 3));
    EXPECT_EQ(video_of("a |> cut 0 0.1", "fps: 60").numbers(), (Numbers{0, 0, 1, 1, 2, 2}));
}

TEST_P(Render, CrfAndPresetReachTheEncoder) {
    given("a", noisy_clip());
    work.render(
        with_sources(R"(a |> export "usual.mp4" copy: false |> export "rough.mp4" crf: 35 preset: "ultrafast")"));
    // x264 writes its settings into the stream.
    EXPECT_EQ(occurrences(work.read("usual.mp4"), "crf=20.0"), 1);
    EXPECT_EQ(occurrences(work.read("usual.mp4"), "subme=7"), 1);
    EXPECT_EQ(occurrences(work.read("rough.mp4"), "crf=35.0"), 1);
    EXPECT_EQ(occurrences(work.read("rough.mp4"), "subme=0"), 1);
}

TEST_P(Render, BitrateSetsTheSize) {
    given("a", noisy_clip());
    given("hiss", audio_clip({.seconds = 4, .audio = "random(0)/4"}));
    work.render(with_sources(R"(a |> loop 4 |> export "o.mp4" bitrate: 300 preset: "veryfast"
                                hiss |> export "o.mp3" bitrate: 64)"));
    EXPECT_NEAR(kilobits(work / "o.mp4") / 4, 300, 90);
    EXPECT_NEAR(kilobits(work / "o.mp3") / 4, 64, 6);
}

TEST_P(Render, AnEnginesEncoderIsChosenByName) {
    given("a", numbered_clip());
    const std::string encoder = on_gstreamer() ? "x264enc" : "libx264";
    EXPECT_EQ(video_of("a", fmt::format("encoder: \"{}\"", encoder)).numbers(), counting(0, 30));
    EXPECT_TRUE(mentions(errors_of(R"(export a "o.mp4" encoder: "fakesink ! x")"), "fakesink ! x"));
    EXPECT_FALSE(work.has("o.mp4"));
}

TEST_P(Render, AShortOggHasEverySample) {
    const auto files = exported({"tone 440 0.5", "tone 440 0.1"}, ".ogg");
    EXPECT_EQ(listen(files[0]).samples(), 24'000);
    EXPECT_EQ(listen(files[1]).samples(), 4'800);
}

TEST_P(Render, ANamedAudioEncoderKeepsTheEnd) {
    const std::string encoder = on_gstreamer() ? "voaacenc" : "aac";
    const DecodedAudio heard = listen(exported({"tone 440 1"}, ".m4a", fmt::format("encoder: \"{}\"", encoder))[0]);
    ASSERT_GE(heard.samples(), 48'000);
    EXPECT_NEAR(heard.level(0.97, 0.995), 0.25, 0.02);
}

TEST_P(Render, AFolderIsABatchInNaturalOrder) {
    work.add("in/take 10.mp4", numbered_clip({.first = 100}));
    work.add("in/take 2.mp4", numbered_clip());
    work.write("in/notes.txt", "not media");
    work.render(R"(open "in" |> map [i, take] (take |> cut 0 0.1*(i+1)) |> export "out/{i} {name}.mp4")");
    ASSERT_EQ(work.names("out"), (Arguments{"0 take 2.mp4", "1 take 10.mp4"}));
    EXPECT_EQ(watch(work / "out/1 take 10.mp4").numbers(), counting(100, 6));
}

TEST_P(Render, AnExportCanBeOpenedAgain) {
    given("a", ordinary_clip({}));
    work.render(with_sources(R"(a |> cut 0.5 1.5 |> export "first.mp4" crf: 10
                                open "first.mp4" |> cut 0.1 |> export "second.mp4")"));
    const Playback played = play(work / "second.mp4");
    EXPECT_EQ(played.video.numbers(), counting(18, 27));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.15, 0.65}, 0.002));
}

}  // namespace
}  // namespace vidlang::test
