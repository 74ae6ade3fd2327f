#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

/// Black, with a white 32x16 box whose corner is at 16, 8.
Path marked_video() {
    return still_image("color=black:s=128x72,format=rgb24,drawbox=16:8:32:16:white:fill");
}

Area mark_in(const DecodedVideo& video) {
    return video[0].brighter_than(125);
}

/// Where a row turns from black to white, to a fraction of a pixel.
double edge_position(const Frame& frame) {
    return frame.width * (235 - frame.mean({0, 40, frame.width, 8})[0]) / 219;
}

TEST_P(Render, FlipMirrors) {
    given("a", marked_video());
    const auto seen = videos_of({R"(a |> cut 0 0.1 |> flip "h")", R"(a |> cut 0 0.1 |> flip "v")"});
    EXPECT_EQ(mark_in(seen[0]), (Area{80, 8, 32, 16}));
    EXPECT_EQ(mark_in(seen[1]), (Area{16, 48, 32, 16}));
}

TEST_P(Render, RotateTurnsClockwise) {
    given("a", marked_video());
    const auto seen =
        videos_of({"a |> cut 0 0.1 |> rotate 90", "a |> cut 0 0.1 |> rotate 180", "a |> cut 0 0.1 |> rotate -90"});
    EXPECT_EQ(seen[0].size(), "72x128");
    EXPECT_EQ(mark_in(seen[0]), (Area{48, 16, 16, 32}));
    EXPECT_EQ(mark_in(seen[1]), (Area{80, 48, 32, 16}));
    EXPECT_EQ(mark_in(seen[2]), (Area{8, 80, 16, 32}));
}

TEST_P(Render, ResizeKeepsLevelsAtAnyRatio) {
    const Colour colour{200, 90, 170};
    given("a", ffmpeg_fixture(words("-f lavfi -i color=s=540x540:r=10:d=0.1,geq=200:90:170 -c:v ffv1"), ".mkv"));
    const std::vector<int> sides{20, 36, 60, 108, 180, 194, 324, 360, 900};
    Edits edits;
    for (const int side : sides) {
        edits.push_back(fmt::format("a |> resize {}", side));
    }
    const std::vector<DecodedVideo> seen = videos_of(edits);
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const Colour mean = seen[i][0].mean({0, 0, sides[i], sides[i]});
        for (std::size_t plane = 0; plane < colour.size(); ++plane) {
            EXPECT_NEAR(mean[plane], colour[plane], 0.6) << "at " << sides[i] << " pixels";
        }
    }
}

TEST_P(Render, ResizeKeepsTheShape) {
    given("a", numbered_clip());
    const auto seen = videos_of({"a |> resize 256", "a |> resize 64"});
    EXPECT_EQ(seen[0].size(), "256x144");
    EXPECT_EQ(seen[0].numbers(), counting(0, 30));
    EXPECT_EQ(seen[1].size(), "64x36");
    EXPECT_EQ(seen[1].numbers(), counting(0, 30));
}

TEST_P(Render, ResizeFitsFillsOrStretches) {
    given("a", marked_video());
    const auto seen = videos_of({"a |> cut 0 0.1 |> resize 128 144", R"(a |> cut 0 0.1 |> resize 128 144 mode: "fill")",
                                 R"(a |> cut 0 0.1 |> resize 128 144 mode: "stretch")"});
    EXPECT_EQ(mark_in(seen[0]), (Area{16, 44, 32, 16}));
    EXPECT_EQ(mark_in(seen[1]), (Area{0, 16, 32, 32}));
    EXPECT_EQ(mark_in(seen[2]), (Area{16, 16, 32, 32}));
}

TEST_P(Render, CropIsExactAtOddOffsetsToo) {
    given("a", marked_video());
    const auto seen = videos_of({"a |> cut 0 0.1 |> crop 10 4 64 40", "a |> cut 0 0.1 |> crop 11 5 64 40"});
    EXPECT_EQ(seen[0].size(), "64x40");
    EXPECT_EQ(mark_in(seen[0]), (Area{6, 4, 32, 16}));
    EXPECT_EQ(mark_in(seen[1]), (Area{5, 3, 32, 16}));
}

TEST_P(Render, BlurIsGaussian) {
    given("a", still_image("color=black:s=128x72,format=rgb24,drawbox=64:0:64:72:white:fill"));
    const auto seen = videos_of({"a |> cut 0 0.1 |> blur 2", "a |> cut 0 0.1 |> blur 8"});
    for (int x = 40; x < 88; ++x) {
        const auto blurred_edge = [&](double sigma) {
            return 16 + 109.5 * std::erfc((63.5 - x) / sigma / std::sqrt(2));
        };
        EXPECT_NEAR(seen[0][0].at(x, 36), blurred_edge(2), 7) << x;
        EXPECT_NEAR(seen[1][0].at(x, 36), blurred_edge(8), 7) << x;
    }
    EXPECT_TRUE(close_to(seen[1][0].colour_at(126, 2), video_white, 2));
}

TEST_P(Render, ZoomIsAboutTheCentre) {
    given("a", still_image("color=black:s=128x72,format=rgb24,drawbox=48:24:24:16:white:fill"));
    const auto seen = videos_of({"a |> cut 0 0.1 |> zoom 2", "a |> cut 0 0.1 |> zoom 0.5"});
    EXPECT_EQ(seen[0].size(), "128x72");
    EXPECT_EQ(mark_in(seen[0]), (Area{32, 12, 48, 32}));
    EXPECT_EQ(mark_in(seen[1]), (Area{56, 30, 12, 8}));
}

TEST_P(Render, ASlowZoomMovesByFractionsOfAPixel) {
    given("a", still_image("color=black:s=320x90,format=rgb24,drawbox=260:0:60:90:white:fill"));
    given("large", still_image("color=black:s=1280x360,format=rgb24,drawbox=1040:0:240:360:white:fill"));
    const std::string slow_zoom = " |> cut 0 1 |> zoom [[0, 1], [1, 1.03]]";
    for (const DecodedVideo& zoomed : videos_of({"a" + slow_zoom, "large" + slow_zoom}, "width: 320")) {
        ASSERT_EQ(zoomed.count(), 30);
        for (int n = 1; n < 30; ++n) {
            EXPECT_NEAR(edge_position(zoomed[n]) - edge_position(zoomed[n - 1]), 0.1, 0.08) << "frame " << n;
        }
        EXPECT_NEAR(edge_position(zoomed[29]), 262.95, 0.3);
    }
}

}  // namespace
}  // namespace vidlang::test
