#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

double kilobytes(const Path& file) {
    return static_cast<double>(std::filesystem::file_size(file)) / 1000;
}

TEST_P(Render, ANamedEncoderDecidesTheCodecAndItsScale) {
    given("a", numbered_clip({.seconds = 0.3, .audio = ""}));
    const std::string av1 = fmt::format("encoder: \"{}\"", on_gstreamer() ? "av1enc" : "libsvtav1");
    const Path file = exported({"a"}, ".mp4", av1 + " crf: 55")[0];
    EXPECT_EQ(facts_of(file).video.at("codec_name"), "av1");
    EXPECT_EQ(watch(file).numbers(), counting(0, 9));
    EXPECT_TRUE(mentions(warnings_of("export a \"o.mp4\" codec: \"h264\" " + av1), "`codec:` is ignored"));
    const std::string h264 = on_gstreamer() ? "x264enc" : "libx264";
    EXPECT_TRUE(mentions(errors_of("export a \"o.mkv\" crf: 55 encoder: \"" + h264 + '"'), "0 to 51"));
    EXPECT_TRUE(mentions(errors_of("export a \"o.webm\" encoder: \"" + h264 + '"'), "cannot hold"));
}

TEST_P(Render, AnOptionThatAnEncoderCannotFollowIsAWarning) {
    given("a", numbered_clip({.seconds = 0.3, .audio = ""}));
    const std::string line =
        fmt::format("export a \"o.mp4\" encoder: \"{}\"", on_gstreamer() ? "avenc_mpeg4" : "mpeg4");
    EXPECT_EQ(warnings_of(line), "");
    EXPECT_EQ(occurrences(warnings_of(line + " crf: 20 preset: \"slow\""), "[ignored-option]"), 2);
    EXPECT_EQ(facts_of(work / "o.mp4").video.at("codec_name"), "mpeg4");
    EXPECT_EQ(watch(work / "o.mp4").numbers(), counting(0, 9));
    EXPECT_TRUE(mentions(warnings_of(R"(export a "o.mp4" crf: 0)"), "[rarely-played]"));
}

TEST_P(Render, TheAutomaticEncoderSaysWhatItTook) {
    given("a", numbered_clip({.seconds = 0.3, .audio = ""}));
    const std::string said = work.render(with_sources(R"(export a "o.mp4" encoder: "auto")")).err;
    EXPECT_EQ(occurrences(said, "is encoded in software") + occurrences(said, "is encoded in hardware, by "), 1)
        << said;
    EXPECT_EQ(facts_of(work / "o.mp4").video.at("codec_name"), "h264");
    EXPECT_EQ(watch(work / "o.mp4").numbers(), counting(0, 9));
}

TEST_P(Render, APictureOutsideAnEncodersRangeIsToldTheRange) {
    EXPECT_TRUE(mentions(errors_of(R"(color "red" 0.1 |> export "o.mp4" codec: "hevc" width: 8 height: 8)"), "16x16"));
    EXPECT_TRUE(mentions(errors_of(R"(color "red" 0.1 |> export "o.mp4" width: 16384 height: 16384)"), "264 million"));
}

TEST_P(Render, ATinyPictureIsWrittenOrRefusedWithTheWayOut) {
    const std::string tiny = R"(color "white" 0.1 |> resize 40 8)";
    const bool is_gst = GetParam() == "gst";
    if (is_gst) {
        EXPECT_TRUE(mentions(errors_of(tiny + R"( |> export "o.mp4")"), "`.mkv`"));
    }
    const DecodedVideo seen = watch(exported({tiny}, is_gst ? ".mkv" : ".mp4", "")[0]);
    ASSERT_EQ(seen.count(), 3);
    EXPECT_NEAR(seen[2].mean({36, 4, 4, 4})[0], 235, 3);
}

TEST_P(Render, Mp3InMp4EndsWithoutAFrameOfPadding) {
    // These end just after the start of a frame, and just before the end of one.
    for (const int samples : {56'471, 17'315}) {
        const Path file = exported({fmt::format("tone 440 {}/48000", samples)}, ".mp4", R"(audio_codec: "mp3")")[0];
        EXPECT_NEAR(std::stod(facts_of(file).audio.at("duration")), samples / 48'000.0, 0.001);
    }
}

TEST_P(Render, CrfSetsTheSizeOfVp9) {
    given("a", numbered_clip({.seconds = 0.5, .audio = "", .filter = "noise=alls=12:allf=t"}));
    EXPECT_GT(kilobytes(exported({"a"}, ".webm", "crf: 10")[0]), 4 * kilobytes(exported({"a"}, ".webm", "crf: 50")[0]));
}

TEST_P(Render, BitrateIsMetAcrossManyCuts) {
    given("a", ffmpeg_fixture(words("-f lavfi -i testsrc2=s=160x90:d=20 -pix_fmt yuv420p " + usual_h264), ".mp4"));
    const std::string edit = "range 0 30 |> map [i] ( a |> cut i * 0.6 i * 0.6 + 0.4 ) |> concat";
    for (const char* codec : {"h264", "hevc", "vp9", "av1"}) {
        const Path file =
            exported({edit}, ".mkv", fmt::format("codec: \"{}\" bitrate: 100 preset: \"faster\"", codec))[0];
        EXPECT_NEAR(kilobytes(file) * 8 / 12, 100, 10) << codec;
    }
}

}  // namespace
}  // namespace vidlang::test
