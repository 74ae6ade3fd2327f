#include <fmt/format.h>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

const std::string as_source = R"(codec: "source" preset: "veryfast")";

std::string format_tags(const Path& file) {
    return run(words("ffprobe -v error -select_streams v -of csv -show_entries "
                     "stream=codec_name,width,height,pix_fmt,color_range,"
                     "color_space,color_transfer,color_primaries:stream_side_data=rotation") +
               Arguments{file})
        .out;
}

/// Stored on its side, in full-range Display P3, as a phone writes it.
Path phone_clip(int degrees, const std::string& turn) {
    const Path flat =
        numbered_clip({.filter = turn + ",scale=out_range=pc,format=yuvj420p",
                       .options = usual_h264 + " -colorspace smpte170m -color_primaries smpte432 -color_trc bt709"});
    return ffmpeg_fixture({"-i", flat, "-c", "copy", "-metadata:s:v", fmt::format("rotate={}", degrees)}, ".mov");
}

TEST_P(Render, SourceCodecKeepsTheRotationRangeAndGamutThroughAnEffect) {
    for (const auto& [degrees, turn] :
         {std::pair(90, "transpose=clock"), {180, "hflip,vflip"}, {270, "transpose=cclock"}}) {
        SCOPED_TRACE(degrees);
        const Path source = phone_clip(degrees, turn);
        const std::string name = fmt::format("a{}", degrees);
        given(name, source);
        const Path file = exported(
            {name + R"( |> overlay (color "white" 0.2 |> resize 16 16) place: "bottom-left" margin: 0 at: 0.6)"},
            ".mov", as_source)[0];
        EXPECT_EQ(format_tags(file), format_tags(source));
        const DecodedVideo video = watch(file);
        EXPECT_EQ(video.numbers(), counting(0, 30));
        EXPECT_TRUE(close_to(video[20].colour(), watch(source)[20].colour(), 2));
        EXPECT_TRUE(close_to(video[20].colour_at(8, 64), {235, 128, 128}, 2));
        EXPECT_TRUE(close_to(video[25].colour_at(8, 64), video[25].colour(), 2));
    }
}

TEST_P(Render, SourceCodecGradesFullRangeByTheSameFormula) {
    const Path source = phone_clip(90, "transpose=clock");
    given("a", source);
    const Colour before = watch(source)[0].colour();
    const Colour after = watch(exported({"a |> brightness 0.5"}, ".mp4", as_source)[0])[0].colour();
    EXPECT_TRUE(close_to(after, blend({16, 128, 128}, before, 0.5), 2));
}

TEST_P(Render, SourceCodecConvertsTitlesIntoTheSourcesGamut) {
    given("a", phone_clip(180, "hflip,vflip"));
    // sRGB's red is (234, 51, 35) in Display P3 under sRGB's own curve. Video's curve lifts the two low channels.
    const Path file = exported({R"(a .. (color "red" 0.1))"}, ".mp4", as_source)[0];
    EXPECT_TRUE(close_to(watch_rgb(file)[31].colour(), {235, 62, 47}, 3));
}

TEST_P(Render, SourceCodecFollowsTheVideoThatIsShownLongest) {
    const Path phone = phone_clip(90, "transpose=clock");
    given("phone", phone);
    given("plain", numbered_clip({.first = 100}));
    const auto files = exported({"(plain |> cut 0 0.2) .. phone", "(phone |> cut 0 0.2) .. plain"}, ".mp4", as_source);
    EXPECT_EQ(format_tags(files[0]), format_tags(phone));
    EXPECT_EQ(watch(files[0]).numbers(), joined({counting(100, 6), counting(0, 30)}));
    EXPECT_EQ(facts_of(files[1]).video.at("pix_fmt"), "yuv420p");
    EXPECT_EQ(watch(files[1]).numbers(), joined({counting(0, 6), counting(100, 30)}));
}

TEST_P(Render, SourceCodecTurnsTheFramesWhereTheContainerHasNoFlag) {
    given("a", phone_clip(90, "transpose=clock"));
    const Path file = exported({"a"}, ".mkv", as_source)[0];
    EXPECT_EQ(facts_of(file).video.at("width"), "128");
    EXPECT_EQ(watch(file).numbers(), counting(0, 30));
}

TEST_P(Render, SourceCodecWorksInTenBits) {
    // Level 501 lies between two levels of 8 bits.
    given("a",
          ffmpeg_fixture(words("-f lavfi -i color=s=64x64:r=10:d=0.2,format=yuv420p10le,lutyuv=501:512:512 -c:v ffv1"),
                         ".mkv"));
    const Path file = exported(
        {R"(a |> blur 1 |> contrast 2 |> overlay (color "red" 1 |> resize 8 8 |> opacity 0.5 |> rotate 90 |> crop 0 0 4 4))"},
        ".mkv", as_source)[0];
    EXPECT_EQ(facts_of(file).video.at("pix_fmt"), "yuv420p10le");
    const std::string levels = run(Arguments{"ffmpeg", "-i", file} + words("-frames:v 1 -f rawvideo -")).out;
    const auto luma_at = [&](std::size_t at) {
        return static_cast<unsigned char>(levels.at(2 * at)) + 256 * levels.at(2 * at + 1);
    };
    EXPECT_EQ(luma_at(0), 500);
    EXPECT_NEAR(luma_at(32 * 64 + 32), (500 + 326) / 2.0, 1);
}

TEST_P(Render, SourceCodecThatTheFileCannotHoldIsAnError) {
    given("a", numbered_clip());
    EXPECT_TRUE(mentions(errors_of(R"(export a "o.webm" codec: "source")"),
                         "is h264, which cannot be written to a `.webm` file"));
    EXPECT_EQ(facts_of(exported({R"(color "red" 0.1 |> resize 64 64)"}, ".mp4", as_source)[0]).video.at("codec_name"),
              "h264");
}

TEST_P(Render, AWideGamutIsConvertedByDefault) {
    const Path plain = numbered_clip(
        {.seconds = 0.1,
         .options = usual_h264 + " -colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv"});
    given("wide", ffmpeg_fixture(Arguments{"-i", plain} + words("-vf zscale=p=2020:m=2020_ncl -crf 5 -color_primaries "
                                                                "bt2020 -colorspace bt2020nc -color_trc bt709"),
                                 ".mp4"));
    EXPECT_TRUE(close_to(video_of("wide")[0].colour(), watch(plain)[0].colour(), 2));
}

TEST_P(Render, AZoomedLogoHasNoDarkEdge) {
    given("logo", still_image("color=white:s=16x16,format=rgba,pad=32:32:8:8:black@0"));
    for (const DecodedVideo& video :
         videos_of({R"(color "white" 0.1 |> resize 64 64 |> overlay (logo |> zoom 1.5))",
                    R"(color "white" 0.1 |> resize 64 64 |> overlay (logo |> zoom 0.7))"})) {
        const std::string luma = video[0].planes.substr(0, std::size_t{64} * 64);
        EXPECT_TRUE(std::all_of(luma.begin(), luma.end(), [](unsigned char level) { return level >= 232; }));
    }
}

}  // namespace
}  // namespace vidlang::test
