#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

const Colour brick_red{200, 50, 40};

Path with_rotation(const std::string& filter, int degrees) {
    const Path turned = ordinary_clip({.filter = filter});
    return ffmpeg_fixture({"-i", turned, "-c", "copy", "-metadata:s:v", fmt::format("rotate={}", degrees)}, ".mp4");
}

/// An MP4 whose first track's matrix mirrors it from left to right.
std::string with_mirror_flag(std::string mp4) {
    const std::size_t matrix = mp4.find("tkhd") + 44;
    return mp4.replace(matrix, 2, "\xFF\xFF");
}

std::string with_exif_orientation(std::string jpeg, char orientation) {
    using namespace std::string_literals;
    const std::string one_entry = "\0\1\x01\x12\0\3\0\0\0\1\0"s + orientation + "\0\0\0\0\0\0"s;
    return jpeg.insert(2, "\xFF\xE1\0\x22"s + "Exif\0\0MM\0*\0\0\0\x08"s + one_entry);
}

Path first_card(const std::string& filter, const std::string& extension) {
    return ffmpeg_fixture({"-i", numbered_clip({.first = 37}), "-vf", filter, "-frames:v", "1", "-q:v", "2"},
                          extension);
}

Path brick_red_clip(const std::string& size, const std::string& conversion, const std::string& tags) {
    const std::string graph = fmt::format("color=0xC83228:s={}:r=30:d=0.1,format=rgb24,{}", size, conversion);
    return ffmpeg_fixture(Arguments{"-f", "lavfi", "-i", graph} + words(usual_h264 + " " + tags), ".mp4");
}

Path hdr_clip(const std::string& transfer) {
    return brick_red_clip(
        "128x72",
        fmt::format("zscale=tin=bt709:pin=bt709:t={}:p=bt2020:m=bt2020nc:r=tv:npl=203,format=yuv420p10le", transfer),
        "-colorspace bt2020nc -color_primaries bt2020 -color_trc " + transfer);
}

TEST_P(Render, FileTurnedLeft) {
    expect_ordinary(with_rotation("transpose=clock", 90));
}

TEST_P(Render, FileTurnedRight) {
    expect_ordinary(with_rotation("transpose=cclock", 270));
}

TEST_P(Render, FileUpsideDown) {
    expect_ordinary(with_rotation("hflip,vflip", 180));
}

TEST_P(Render, FileMirrored) {
    expect_ordinary(work.write("mirrored.mp4", with_mirror_flag(read_file(ordinary_clip({.filter = "hflip"})))));
}

TEST_P(Render, FileWithEachExifOrientation) {
    const Arguments stored = words(
        "null hflip hflip,vflip vflip transpose=cclock_flip transpose=cclock "
        "transpose=clock_flip transpose=clock");
    for (int n = 0; n < 8; ++n) {
        const std::string jpeg = read_file(first_card(stored[n], ".jpg"));
        work.write(fmt::format("in/{}.jpg", n), with_exif_orientation(jpeg, static_cast<char>(n + 1)));
    }
    EXPECT_EQ(video_of(R"(open "in" length: 1/30 |> concat)").numbers(), repeated(37, 8));
}

TEST_P(Render, FileWithAVariableRate) {
    given("a", ordinary_clip({.filter = "select='not(between(n,10,29)+between(n,41,43))'",
                              .options = usual_h264 + " -fps_mode passthrough"}));
    const Playback played = playback("a .. (a |> cut 0.6 1.1)");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 10), repeated(9, 20), counting(30, 11), repeated(40, 3),
                                              counting(44, 16), repeated(9, 12), counting(30, 3)}));
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.25, 0.75, 1.25, 1.75, 2.15}, 0.002));
}

TEST_P(Render, FileWithASlightlyOffRate) {
    given("a", numbered_clip({.rate = "3001/100"}));
    EXPECT_EQ(facts_of(exported({"a"}, ".mp4")[0]).video["r_frame_rate"], "30/1");
}

TEST_P(Render, FileWithWidePixels) {
    expect_ordinary(ordinary_clip({.width = 96, .filter = "setsar=4/3"}));
}

TEST_P(Render, FileWithAnOddSize) {
    expect_ordinary(
        ordinary_clip({.filter = "format=yuv444p,pad=129:73", .options = "-c:v ffv1 -c:a flac", .extension = ".mkv"}));
}

/// An edge that moves by 5 pixels from each field to the next.
Path interlaced_edge(const std::string& first_field, const std::string& layout, const std::string& extension) {
    const std::string edge =
        fmt::format("color=s=128x72:r=60:d=0.4,geq=16+219*lt(X\\,5*N):128:128,interlace=scan={}:lowpass=off,format={}",
                    first_field, layout);
    return ffmpeg_fixture(Arguments{"-f", "lavfi", "-i", edge} + words(usual_h264 + " -flags +ildct"), extension);
}

TEST_P(Render, FileInterlaced) {
    given("top", interlaced_edge("tff", "yuv420p", ".mp4"));
    given("bottom", interlaced_edge("bff", "yuv420p", ".mp4"));
    for (const DecodedVideo& seen : videos_of({"top", "bottom"})) {
        ASSERT_EQ(seen.count(), 12);
        for (int n = 1; n < 11; ++n) {
            const auto edge_in_row = [&](int y) { return 128 * (seen[n].mean({0, y, 128, 1})[0] - 16) / 219; };
            EXPECT_NEAR(edge_in_row(30), edge_in_row(31), 1) << "frame " << n;
            EXPECT_NEAR(edge_in_row(30), 10 * n + 2.5, 3) << "frame " << n;
        }
    }
}

TEST_P(Render, FileInterlacedWhoseLayoutChanges) {
    const std::string stream =
        read_file(interlaced_edge("tff", "yuv444p", ".h264")) + read_file(interlaced_edge("tff", "yuv420p", ".h264"));
    given("a", ffmpeg_fixture(words("-fflags +genpts -r 30 -f h264 -i - -c copy"), ".avi", stream));
    const DecodedVideo seen = video_of("a");
    ASSERT_EQ(seen.count(), 24);
    for (const int n : {3, 8, 15, 20}) {
        EXPECT_NEAR(128 * (seen[n].mean({0, 30, 128, 2})[0] - 16) / 219, 10 * (n % 12) + 2.5, 3) << "frame " << n;
    }
}

TEST_P(Render, FileInTenBits) {
    expect_ordinary(ordinary_clip({.filter = "format=yuv420p10le"}));
}

TEST_P(Render, FileIn422) {
    expect_ordinary(ordinary_clip({.filter = "format=yuv422p"}));
}

TEST_P(Render, FileIn444) {
    expect_ordinary(ordinary_clip({.filter = "format=yuv444p"}));
}

TEST_P(Render, FileInGrey) {
    expect_ordinary(ordinary_clip({.filter = "format=gray", .options = "-c:v ffv1 -c:a flac", .extension = ".mkv"}),
                    {card_colour[0], 128, 128});
}

TEST_P(Render, FileInFullRange) {
    expect_ordinary(ordinary_clip({.colour = {40, 100, 150}, .filter = "scale=out_range=pc,format=yuvj420p"}),
                    {40, 100, 150});
}

TEST_P(Render, FileWithAnAlphaChannel) {
    const std::string half_clear = "format=yuva444p,lut=a=128";
    given("under", numbered_clip({.colour = video_white}));
    given("prores",
          numbered_clip(
              {.audio = "", .filter = half_clear, .options = "-c:v prores_ks -profile:v 4444", .extension = ".mov"}));
    given("vp9", numbered_clip({.audio = "",
                                .filter = half_clear,
                                .options = "-pix_fmt yuva420p -deadline realtime",
                                .extension = ".webm"}));
    for (const DecodedVideo& seen : videos_of({"under |> overlay prores", "under |> overlay vp9"})) {
        EXPECT_TRUE(close_to(seen[20].colour(), blend(video_white, card_colour, 0.5), 3));
    }
}

TEST_P(Render, FileStillInEachFormat) {
    work.add("in/1.png", first_card("split[a][b];[a]palettegen[p];[b][p]paletteuse", ".png"));
    work.add("in/2.png", first_card("format=rgb48be", ".png"));
    for (const char* extension : {".jpg", ".bmp", ".tiff", ".webp", ".ppm"}) {
        work.add(fmt::format("in/3{}", extension), first_card("format=rgb24", extension));
    }
    const DecodedVideo seen = watch_rgb(exported({R"(open "in" length: 1/30 |> concat)"}, ".mp4", "crf: 4")[0]);
    EXPECT_EQ(seen.numbers(), repeated(37, 7));
    for (const Colour& colour : seen.colours()) {
        EXPECT_TRUE(close_to(colour, {160, 96, 45}, 7));
    }
}

TEST_P(Render, FilesWithUnlikeMatricesKeepTheirColour) {
    given("hd", brick_red_clip("128x72", "scale=out_color_matrix=bt709,format=yuv420p", "-colorspace bt709"));
    given("sd", brick_red_clip("128x72", "scale=out_color_matrix=bt601,format=yuv420p", "-colorspace smpte170m"));
    given("untagged_hd", brick_red_clip("1280x720", "scale=out_color_matrix=bt709,format=yuv420p", ""));
    given("untagged_sd", brick_red_clip("128x72", "scale=out_color_matrix=bt601,format=yuv420p", ""));
    given("photo", still_image("color=0xC83228:s=128x72,format=rgb24", ".jpg"));
    const std::string others = " .. untagged_hd .. untagged_sd .. (photo |> cut 0 0.1)";
    for (const Playback& played :
         play_all(exported({"hd .. sd" + others, "sd .. hd" + others}, ".mp4"), {.audio = false, .rgb = true})) {
        for (int n = 1; n < 15; n += 3) {
            EXPECT_TRUE(close_to(played.video[n].colour(), brick_red, 5)) << "frame " << n;
        }
    }
}

TEST_P(Render, FileWithAPaletteOrOddRgbKeepsItsColourInHd) {
    const std::string red = "color=0xC83228:s=128x72:d=0.04,format=rgb24,";
    given("hd", brick_red_clip("128x72", "scale=out_color_matrix=bt709,format=yuv420p", "-colorspace bt709"));
    work.add("in/1.png", still_image(red + "split[a][b];[a]palettegen[p];[b][p]paletteuse", ".png"));
    work.add("in/2.gif", still_image(red + "split[a][b];[a]palettegen[p];[b][p]paletteuse", ".gif"));
    work.add("in/3.tiff", still_image(red + "format=rgb48le", ".tiff"));
    const DecodedVideo seen = watch_rgb(exported({R"(hd .. (open "in" length: 0.1 |> concat))"}, ".mp4", "crf: 4")[0]);
    ASSERT_EQ(seen.count(), 12);
    for (const Colour& colour : seen.colours()) {
        EXPECT_TRUE(close_to(colour, brick_red, 4));
    }
}

TEST_P(Render, FileInACodecWithoutThreads) {
    const std::string motion_jpeg = "-c:v mjpeg -q:v 2 -pix_fmt yuvj422p";
    given("avi", numbered_clip({.audio = "", .options = motion_jpeg, .extension = ".avi"}));
    given("mkv", numbered_clip({.audio = "", .options = motion_jpeg, .extension = ".mkv"}));
    given("qtrle", numbered_clip({.audio = "", .options = "-c:v qtrle", .extension = ".mov"}));
    for (const DecodedVideo& seen : videos_of({"avi |> cut 0.5", "mkv |> cut 0.5", "qtrle |> cut 0.5"})) {
        EXPECT_EQ(seen.numbers(), counting(15, 15));
        EXPECT_TRUE(close_to(seen[5].colour(), card_colour, 3));
    }
}

TEST_P(Render, FileInARareLayoutIsReadOrRefusedOnGstreamer) {
    given("a", numbered_clip({.audio = "", .options = "-c:v ffv1 -pix_fmt yuv444p16le", .extension = ".mkv"}));
    if (on_gstreamer()) {
        EXPECT_TRUE(mentions(errors_of(R"(a |> export "o.mp4")"), "(yuv444p16le in ffv1) [unsupported]"));
    } else {
        EXPECT_EQ(video_of("a").numbers(), counting(0, 30));
    }
}

TEST_P(Render, FileInHdrIsToneMapped) {
    given("pq", hdr_clip("smpte2084"));
    given("hlg", hdr_clip("arib-std-b67"));
    work.render(with_sources(R"(pq .. hlg |> export "o.mp4")"));
    EXPECT_EQ(facts_of(work / "o.mp4").video["color_transfer"], "bt709");
    // Shown without conversion, these would be about 130, 85, 65 and 160, 80, 50.
    const DecodedVideo seen = watch_rgb(work / "o.mp4");
    EXPECT_TRUE(close_to(seen[1].colour(), brick_red, 25));
    EXPECT_TRUE(close_to(seen[4].colour(), brick_red, 25));
}

TEST_P(Render, FileWhoseSizeChanges) {
    const auto part = [](int first, int width, int height) {
        return read_file(numbered_clip({.first = first,
                                        .width = width,
                                        .height = height,
                                        .audio = "",
                                        .options = fmt::format("{} -output_ts_offset {}", usual_h264, 1 + first / 30),
                                        .extension = ".ts"}));
    };
    given_bytes("a", ".ts", part(0, 128, 72) + part(30, 256, 144) + part(60, 64, 72));
    const DecodedVideo seen = video_of("a");
    Numbers numbers = seen.numbers();
    numbers.resize(60);
    EXPECT_EQ(numbers, counting(0, 60));
    EXPECT_EQ(seen[75].number({32, 0, 64, 72}), 75);
}

TEST_P(Render, FileWithOpenGops) {
    expect_ordinary(ordinary_clip(
        {.options = "-c:v libx264 -crf 10 -x264-params open-gop=1:keyint=12:bframes=3:b-adapt=0:scenecut=0"}));
}

TEST_P(Render, FileInHevc) {
    expect_ordinary(
        ordinary_clip({.options = "-c:v libx265 -preset ultrafast -crf 10 -x265-params keyint=15:log-level=none"}));
}

TEST_P(Render, FileInVp9) {
    expect_ordinary(
        ordinary_clip({.options = "-c:v libvpx-vp9 -deadline realtime -crf 10 -b:v 0 -g 15", .extension = ".webm"}));
}

TEST_P(Render, FileInAv1) {
    expect_ordinary(ordinary_clip({.options = "-c:v libaom-av1 -usage realtime -cpu-used 8 -crf 10 -g 15"}));
}

TEST_P(Render, FileInProres) {
    expect_ordinary(ordinary_clip({.options = "-c:v prores -c:a pcm_s24le", .extension = ".mov"}));
}

TEST_P(Render, FileInMpeg2) {
    expect_ordinary(ordinary_clip({.options = "-c:v mpeg2video -q:v 2 -bf 2 -g 12 -c:a ac3", .extension = ".ts"}));
}

TEST_P(Render, FileAnimatedGif) {
    given("a", numbered_clip({.rate = "10", .audio = "", .options = "", .extension = ".gif"}));
    EXPECT_EQ(video_of("a .. (a |> cut 0.5 0.8)").numbers(), joined({counting(0, 10), counting(5, 3)}));
}

TEST_P(Render, FileStillOfTwelveMegapixels) {
    given("a", first_card("scale=4000:3000:flags=neighbor,setsar=1", ".jpg"));
    const DecodedVideo seen = video_of("a", "width: 128");
    EXPECT_EQ(seen.size(), "128x96");
    EXPECT_EQ(seen.numbers(), repeated(37, 150));
}

}  // namespace
}  // namespace vidlang::test
