#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

TEST_P(Render, ChromakeyShowsWhatIsBehindAnUnevenScreen) {
    given("back", numbered_clip({.seconds = 0.1}));
    given("screen", numbered_clip({.seconds = 0.1,
                                   .filter = "format=gbrp,geq=r=12+X/4:g=70+X:b=25+X/3,format=yuv420p,"
                                             "drawbox=0:44:32:28:0xe0a080:fill,drawbox=96:44:32:28:0xc8dcc8:fill"}));
    for (const char* depth : {"", "depth: 10"}) {
        const Path file =
            exported({R"(back |> overlay (screen |> chromakey "green"))"}, ".mp4", "crf: 4 " + std::string(depth))[0];
        const DecodedVideo seen = watch_rgb(file);
        EXPECT_EQ(watch(file).numbers(), counting(0, 3));
        EXPECT_TRUE(close_to(watch(file)[1].colour(), card_colour, 2));
        EXPECT_TRUE(close_to(seen[1].colour_at(16, 60), {224, 160, 128}, 5)) << "skin";
        EXPECT_TRUE(close_to(seen[1].colour_at(112, 60), {214, 214, 214}, 5)) << "a shirt with spill";
    }
}

TEST_P(Render, LutGradesInEitherDepthAndFollowsItsFile) {
    const auto cube = [](int turn) {
        std::string text = "LUT_3D_SIZE 2\n";
        for (int corner = 0; corner < 8; ++corner) {
            text += fmt::format("{} {} {}\n", corner >> turn & 1, corner >> (turn + 1) % 3 & 1,
                                corner >> (turn + 2) % 3 & 1);
        }
        return text;
    };
    const std::string edit = R"(color "#c86432" 0.1 |> resize 64 36 |> lut "a.cube")";
    work.write("a.cube", cube(2));
    EXPECT_TRUE(close_to(watch_rgb(exported({edit}, ".mp4")[0])[0].colour(), {50, 200, 100}, 4));
    work.write("a.cube", cube(1));
    for (const char* depth : {"", "depth: 10"}) {
        EXPECT_TRUE(close_to(watch_rgb(exported({edit}, ".mp4", depth)[0])[0].colour(), {100, 50, 200}, 4));
    }
}

/// Half a second of a scene that jumps by several pixels from frame to frame.
Path shaky_shot() {
    return ffmpeg_fixture(
        words("-filter_complex color=gray:s=40x30:r=30:d=0.5,noise=c0s=100,scale=200:150:flags=bicubic,"
              "format=yuv444p,crop=160:120:20+4*sin(n*1.3):15+3*sin(n*2.1),format=yuv420p -crf 10"),
        ".mp4");
}

double least_likeness_of_neighbours(const DecodedVideo& video) {
    double least = 100;
    for (int n = 1; n < video.count(); ++n) {
        least = std::min(least, video[n].psnr(video[n - 1]));
    }
    return least;
}

TEST_P(Render, StabilizeHoldsTheSceneStillWhateverFollows) {
    given("a", shaky_shot());
    ASSERT_LT(least_likeness_of_neighbours(watch(work / "a.mp4")), 22);
    const auto played =
        play_all(exported({"a |> stabilize", "a |> stabilize |> cut 0.2 0.4 |> reverse"}, ".mkv", R"(codec: "ffv1")"),
                 {.audio = false});
    ASSERT_EQ(played[0].video.count(), 15);
    EXPECT_GT(least_likeness_of_neighbours(played[0].video), 32);
    for (int n = 0; n < 6; ++n) {
        EXPECT_TRUE(played[1].video[n] == played[0].video[11 - n]) << n;
    }
    EXPECT_GT(least_likeness_of_neighbours(video_of("a |> stabilize", "depth: 10")), 32);
}

const std::string native_flip = R"(native ffmpeg: "vflip" gst: "videoflip method=vertical-flip")";

TEST_P(Render, NativeRunsTheChainOfItsBackEnd) {
    given("a", numbered_clip({.seconds = 0.2}));
    const std::string grey = R"(a |> native ffmpeg: "hue=s=0" gst: "videobalance saturation=0")";
    for (const char* depth : {"", "depth: 10"}) {
        const DecodedVideo seen = video_of(fmt::format(R"((a |> {} |> flip "v") .. ({}))", native_flip, grey), depth);
        EXPECT_EQ(seen.numbers(), joined({counting(0, 6), counting(0, 6)}));
        EXPECT_TRUE(close_to(seen[0].colour(), card_colour, 2));
        EXPECT_TRUE(close_to(seen[6].colour(), {card_colour[0], 128, 128}, 2));
    }
}

TEST_P(Render, NativeIsTriedBeforeAnythingIsWritten) {
    given("a", numbered_clip({.seconds = 0.2}));
    const auto error_for = [&](const std::string& chains) {
        return errors_of("export a \"first.mp4\"\na |> native " + chains + " |> export \"o.mp4\"");
    };
    EXPECT_TRUE(mentions(error_for(on_gstreamer() ? R"(ffmpeg: "hflip")" : R"(gst: "mirror")"), "line 3 has no"));
    EXPECT_TRUE(mentions(error_for(R"(ffmpeg: "hue=nothing=1" gst: "mirror nothing=1")"), "line 3 cannot run"));
    EXPECT_TRUE(mentions(error_for(R"(ffmpeg: "rotate=ow=20" gst: "videoflip method=clockwise")"), "size"));
    EXPECT_FALSE(work.has("first.mp4"));
}

TEST_P(Render, NativeNeverLosesTransparency) {
    const std::string box =
        R"(rectangle "white" 32 32 |> mask (rectangle "white" 32 16 |> stack "v" (rectangle "black" 32 16)))";
    const auto staged_box = [&](const std::string& native) {
        return fmt::format(R"(color "red" 0.1 |> resize 32 32 |> overlay ({} |> {}))", box, native);
    };
    Edits edits{staged_box(native_flip)};
    if (on_gstreamer()) {
        EXPECT_TRUE(
            mentions(errors_of(staged_box(R"(native gst: "videomedian")") + R"( |> export "o.mp4")"), "transparency"));
    } else {
        // These drop the alpha, leave it unwritten and overwrite it.
        for (const char* filter : {"eq", "chromashift", "sobel=planes=8"}) {
            edits.push_back(staged_box(fmt::format(R"(native ffmpeg: "{},vflip")", filter)));
        }
    }
    for (const DecodedVideo& seen : videos_of(edits)) {
        EXPECT_GT(seen[0].colour_at(16, 6)[2], 230) << "the red behind";
        EXPECT_TRUE(close_to(seen[0].colour_at(16, 26), video_white, 3));
    }
}

TEST(NativeOnFfmpeg, CountsTimeOnItsInputAndKeepsLevelsInRange) {
    const WorkFolder work("ffmpeg");
    work.render(
        R"vl(a := color "black" 1 |> resize 32 32 |> native ffmpeg: "geq=lum=64+T*1800:cb=512:cr=512,noise=alls=2"
                   export a "whole.mkv" codec: "ffv1" depth: 10 fps: 10
                   a |> cut 0.2 0.4 |> export "part.mkv" codec: "ffv1" depth: 10 fps: 10
                   color "black" 0.1 |> resize 32 32 |> native ffmpeg: "geq=lum=3000:cb=512:cr=512"
                       |> export "over.mkv" codec: "ffv1" depth: 10)vl");
    const auto played = play_all({work / "whole.mkv", work / "part.mkv", work / "over.mkv"}, {.audio = false});
    EXPECT_NEAR(played[0].video[2].colour()[0], (64 + 0.25 * 1800) / 4, 2);
    EXPECT_TRUE(played[1].video[0] == played[0].video[2] && played[1].video[1] == played[0].video[3]);
    EXPECT_EQ(played[2].video[0].colour()[0], 255);
}

}  // namespace
}  // namespace vidlang::test
