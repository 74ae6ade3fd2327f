#include <cmath>
#include <numbers>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

/// A third of a second of black, with a piece on it.
std::string staged(const std::string& piece, const std::string& place = {}) {
    return fmt::format(R"(color "black" 1/3 |> resize 128 72 |> overlay ({}) {})", piece, place);
}

/// Renders edits of ten frames each as one file, which costs less than a file for each.
std::string in_a_row(const Edits& edits) {
    return fmt::format("concat ({})", fmt::join(edits, ") ("));
}

/// The light in a frame: how many white pixels it amounts to, and where its middle lies.
struct Light {
    explicit Light(const Frame& frame) {
        for (int n = 0; n < frame.width * frame.height; ++n) {
            const int column = n % frame.width;
            const int row = n / frame.width;
            const double share = frame.at(column, row) > 19 ? (frame.at(column, row) - 16) / 219.0 : 0;
            area += share;
            x += share * (column + 0.5);
            y += share * (row + 0.5);
        }
        x /= area;
        y /= area;
    }
    double area = 0;
    double x = 0;
    double y = 0;
};

const std::string white_box = R"(rectangle "white" 20 20)";

TEST_P(Render, SlowMovementsGoByFractionsOfAPixel) {
    given("photo", still_image("color=black:s=160x72,format=rgb24,drawbox=60:20:20:20:white:fill"));
    // Each moves a box from x = 70 by a fifth of a pixel a frame.
    const Edits edits{staged(white_box, "x: [[0, 60], [1, 66]] y: 20"),
                      staged(white_box + " |> opacity 0.99", "x: [[0, 60], [1, 66]] y: [[0, 20], [1, 23]]"),
                      "photo |> cut 0 1/3 |> crop [[0, 16], [1, 10]] 0 128 72",
                      "photo |> cut 0 1/3 |> crop 0 0 128 72 |> zoom 2 x: [[0, 70/128], [1, 64/128]]"};
    for (const char* depth : {"", "depth: 10"}) {
        const DecodedVideo seen = video_of(in_a_row(edits), depth);
        for (int n = 0; n < 40; ++n) {
            EXPECT_NEAR(Light(seen[n]).x, (n / 10 == 2 ? 54 : 70) + 0.2 * (n % 10 + 0.5), 0.06)
                << edits[n / 10] << ", frame " << n % 10 << ' ' << depth;
        }
    }
}

TEST_P(Render, PiecesEaseScaleTurnAndAreMasked) {
    given("halves", still_image("color=black:s=16x8,format=rgb24,drawbox=8:0:8:8:0x808080:fill"));
    const DecodedVideo seen = video_of(in_a_row({
        staged(white_box, R"(x: [[0, 0], [0.2, 96, "ease"]] y: 4 at: 0.1 clock: "top")"),
        staged(white_box + " |> scale [[0, 0], [0.2, 3]]"),
        staged(R"(rectangle "white" 40 40 |> rotate [[0, 0], [0.1, 45]])"),
        staged(white_box, "x: 10 y: 6") + " |> zoom 2 x: 0 y: 0",
        staged(R"(rectangle "white" 64 32 |> mask halves)"),
        staged(white_box) + " |> brightness [[0, 0], [1/3, 1, \"ease-in\"]]",
        staged(white_box) + " |> blur [[0.1, 0], [0.3, 4]]",
    }));
    EXPECT_NEAR(Light(seen[4]).x, 10 + 96 * 0.15625, 0.1);
    EXPECT_EQ(seen[9].brighter_than(125), (Area{96, 4, 20, 20}));

    for (int n = 0; n < 10; ++n) {
        const Light grown(seen[10 + n]);
        EXPECT_NEAR(std::sqrt(grown.area), std::min(10 * (n + 0.5), 60.0), 0.3) << n;
        EXPECT_NEAR(std::hypot(grown.x - 64, grown.y - 36), 0, 0.1) << n;
    }

    EXPECT_NEAR(Light(seen[25]).area, 40 * 40 * 2 * (std::numbers::sqrt2 - 1), 12) << "an octagon";
    EXPECT_EQ(seen[30].brighter_than(125), (Area{20, 12, 40, 40}));
    EXPECT_TRUE(close_to(seen[40].colour_at(44, 36), video_black, 2));
    EXPECT_TRUE(close_to(seen[40].colour_at(84, 36), blend(video_black, video_white, 0.5), 2));
    EXPECT_TRUE(close_to(seen[57].colour_at(64, 36), blend(video_black, video_white, 0.75 * 0.75), 2));
    EXPECT_NEAR(seen[61].at(52, 36), 16, 3);
    EXPECT_NEAR(seen[69].at(52, 36), 16 + 109.5 * std::erfc(1.5 / 4 / std::numbers::sqrt2), 5);
}

TEST_P(Render, ScaledTextKeepsTheSizeOfItsSurroundings) {
    const DecodedVideo seen = video_of(in_a_row({staged(R"(text "HH")"), staged(R"(text "HH" |> scale 2)"),
                                                 staged(R"(text "HH" |> scale [[0, 0], [0.2, 1, "back"]])")}));
    const Area plain = seen[0].brighter_than(125);
    EXPECT_NEAR(seen[10].brighter_than(125).width, 2 * plain.width, 2);
    EXPECT_EQ(seen[29].brighter_than(125), plain);
}

TEST_P(Render, TransitionsHaveDirectionsAndShapes) {
    const auto change = [](const std::string& options) {
        return fmt::format(R"([color "black" 1/3, color "white" 1/3] |> resize 120 80 |> crossfade 1/3 {})", options);
    };
    Edits edits;
    for (const std::string& style : words("wipe slide push")) {
        for (const std::string& direction : words("left right up down")) {
            edits.push_back(change(fmt::format(R"(style: "{}" direction: "{}")", style, direction)));
        }
    }
    edits.push_back(change(R"(style: "iris")"));
    edits.emplace_back(R"([color "black" 1/3, color "black" 1/3] |> crossfade 1/3 style: "white")");
    edits.push_back(fmt::format(R"([{}, color "black" 1/3] |> crossfade 1/3 style: "zoom")", staged(white_box)));
    const DecodedVideo seen = video_of(in_a_row(edits));
    for (int n = 0; n < 12; ++n) {
        // A quarter of the time is gone in the third frame.
        const double share = n < 8 ? 0.25 : 0.15625;
        const auto width = static_cast<int>(std::lround(120 * share));
        const auto height = static_cast<int>(std::lround(80 * share));
        const std::array<Area, 4> wanted{
            {{120 - width, 0, width, 80}, {0, 0, width, 80}, {0, 80 - height, 120, height}, {0, 0, 120, height}}};
        const Area shown = seen[10 * n + 2].brighter_than(125);
        EXPECT_NEAR(shown.x, wanted.at(n % 4).x, 1) << edits[n];
        EXPECT_NEAR(shown.y, wanted.at(n % 4).y, 1) << edits[n];
        EXPECT_NEAR(shown.width, wanted.at(n % 4).width, 1) << edits[n];
        EXPECT_NEAR(shown.height, wanted.at(n % 4).height, 1) << edits[n];
    }
    EXPECT_NEAR(Light(seen[122]).area, std::numbers::pi * (120 * 120 + 80 * 80) / 64, 10);
    EXPECT_TRUE(close_to(seen[132].colour(), blend(video_black, video_white, 0.5), 2));
    EXPECT_TRUE(close_to(seen[135].colour(), blend(video_black, video_white, 0.9), 2));
    EXPECT_NEAR(seen[145].brighter_than(60).width, 20 * 120.0 / 128 * (1 + 1.5 * 0.55 * 0.55), 1.5);
    EXPECT_NEAR(seen[145].at(60, 40), 16 + 219 * 0.45, 3);
}

TEST_P(Render, ASpeedRampKeepsItsSoundInStep) {
    given("a", ordinary_clip({}));
    const std::string ramp = "a |> speed [[0, 0.5], [2, 2.5]]";
    const auto output_time = [](double input) { return std::log(1 + 2 * input); };
    const auto played = play_all(exported({ramp, ramp + " |> cut 0.5 1.6 |> reverse"}, ".mp4"));
    ASSERT_EQ(played[0].video.count(), 48);
    for (int n = 0; n < 48; ++n) {
        EXPECT_EQ(played[0].video[n].number(), std::floor(15 * std::expm1((n + 0.5) / 30))) << n;
    }
    EXPECT_TRUE(close_to(played[0].audio.onsets(),
                         {output_time(0.25), output_time(0.75), output_time(1.25), output_time(1.75)}, 0.015));
    EXPECT_NEAR(played[0].audio.frequency(output_time(0.26), output_time(0.28)), 1000, 15);
    EXPECT_EQ(played[1].video[3].number(), played[0].video[44].number());
    EXPECT_TRUE(close_to(played[1].audio.onsets(),
                         {1.6 - output_time(1.79), 1.6 - output_time(1.29), 1.6 - output_time(0.79)}, 0.015));
}

TEST_P(Render, AnEasedVolumeFollowsItsCurve) {
    const DecodedAudio heard = audio_of(R"(tone 1000 1 |> volume [[0, 0], [1, 1, "ease-in"]])");
    EXPECT_NEAR(heard.level(0.49, 0.51), 0.25 * 0.25, 0.001);
}

TEST_P(Render, ExampleMovingPhotos) {
    work.add("photos/1.png", still_image("color=black:s=320x180,format=rgb24,drawbox=140:70:40:40:white:fill"));
    work.add("photos/2.jpg", still_image("color=red:s=90x120", ".jpg"));
    const Arguments example{"-q", repository_path("examples") / "moving-photos.vl"};
    ASSERT_EQ(work.vidlang(example + words("--set w=160 --set h=90 --set seconds=1.5")).err, "");
    const DecodedVideo seen = watch(work / "out/moving-photos.mp4");
    ASSERT_EQ(seen.count(), 81);
    const auto box_width = [&](int n) { return (seen[n].mean({0, 42, 160, 2})[0] - 16) / 219 * 160; };
    EXPECT_GT(box_width(33), box_width(12) + 1) << "the zoom";
    EXPECT_GT(seen[60].colour_at(150, 10)[2], 230) << "the red photo fills the frame";
    EXPECT_LT(seen[72].mean({6, 82, 2, 2})[2], 200) << "its label has slid in";
}

}  // namespace
}  // namespace vidlang::test
