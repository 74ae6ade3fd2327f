#include <numbers>

#include "tests/backends/render/titles/stage.h"

namespace vidlang::test {
namespace {

const std::string two_boxes = R"((rectangle "white" 100 10) (rectangle "yellow" 20 40))";

TEST_P(Render, ARectangleCoversExactlyItsPixels) {
    for (const char* depth : {"depth: 8", "depth: 10"}) {
        const auto seen = Stage(work).show({R"(stage |> overlay (rectangle "white" 31 17) x: 11 y: 5)",
                                            R"(stage |> overlay (rectangle "#ffffff80" 40 40 length: 0.5))"},
                                           depth);
        EXPECT_EQ(patch_of(seen[0][9], rgb_white).area, (Area{11, 5, 31, 17}));
        EXPECT_TRUE(close_to(seen[1][4].colour_at(160, 90), {128, 128, 128}, 2));
        EXPECT_TRUE(close_to(seen[1][5].colour_at(160, 90), {0, 0, 0}, 2));
    }
}

TEST_P(Render, CornersTurnASquareIntoADiscAtAnyScale) {
    const std::string disc = R"(stage |> overlay (rectangle "white" 100 100 |> corners 500))";
    for (const auto& [options, radius] : {std::pair{"depth: 8", 50}, {"depth: 10", 50}, {"width: 160", 25}}) {
        const Frame frame = Stage(work).show({disc}, options)[0][0];
        const double covered = frame.mean(frame.whole())[0] / 255 * frame.width * frame.height;
        EXPECT_NEAR(covered / (radius * radius), std::numbers::pi, 0.03) << options;
    }
}

TEST_P(Render, CornersLeaveTheRestOfFootageAlone) {
    given("a", numbered_clip());
    const DecodedVideo seen = video_of("a |> corners 12");
    EXPECT_EQ(seen.numbers(), counting(0, 30));
    EXPECT_TRUE(close_to(seen[3].colour(), card_colour, 1));
    EXPECT_NEAR(seen[3].at(127, 71), video_black[0], 3);
}

TEST_P(Render, RowsAndColumnsKeepEachPiecesSize) {
    const auto seen = Stage(work).show(
        {"stage |> overlay (column " + two_boxes + R"( gap: 6 align: "right") x: 10 y: 10)",
         "stage |> overlay (row " + two_boxes + R"( gap: 4 padding: 8 background: "red") x: 10 y: 10)"});
    EXPECT_EQ(patch_of(seen[0][9], rgb_white).area, (Area{10, 10, 100, 10}));
    EXPECT_TRUE(close_to(edges_of(patch_of(seen[0][9], rgb_yellow).area), {90, 26, 110, 66}, 1));
    EXPECT_TRUE(close_to(edges_of(patch_of(seen[1][0], rgb_red).area), {10, 10, 150, 66}, 1));
    EXPECT_TRUE(close_to(edges_of(patch_of(seen[1][0], rgb_yellow).area), {122, 18, 142, 58}, 1));
}

TEST_P(Render, ARowPlaysItsClipsAndKeepsItsStillsToTheEnd) {
    given("a", numbered_clip());
    const Playback played = playback(R"(row a (a |> cut 0.5 1 |> mute) (rectangle "white" 20 72))");
    ASSERT_EQ(played.video.size(), "276x72");
    EXPECT_EQ(played.video.numbers({0, 0, 128, 72}), counting(0, 30));
    EXPECT_EQ(played.video[14].number({128, 0, 128, 72}), 29);
    EXPECT_TRUE(close_to(played.video[29].colour_at(190, 50), video_black, 2));
    EXPECT_TRUE(close_to(played.video[29].colour_at(266, 50), video_white, 2));
    EXPECT_NEAR(played.audio.level(0.1, 0.9), 0.25, 0.01);
}

TEST_P(Render, TextFillsItsBoxAndStaysInside) {
    const std::string words = R"(text "many words that have to wrap and then shrink" size: 60 width: 200 height: 80)";
    const auto seen =
        Stage(work).show({"stage |> overlay (" + words + R"( background: "red" padding: 10) x: 20 y: 20)",
                          R"(stage |> overlay (text "I" size: 40 width: 200 align: "right" padding: 0) x: 20 y: 20)"});
    EXPECT_TRUE(close_to(edges_of(patch_of(seen[0][0], rgb_red).area), {20, 20, 220, 100}, 1));
    const auto [left, top, right, bottom] = edges_of(patch_of(seen[0][0], rgb_white).area);
    EXPECT_GE(std::min({left - 20, top - 20, 220 - right, 100 - bottom}), 10);
    EXPECT_GT(bottom - top, 45) << "it shrinks no more than it must";
    EXPECT_NEAR(edges_of(patch_of(seen[1][0], rgb_white).area)[2], 218, 2);
}

TEST_P(Render, TextThatCannotFitIsOneErrorBeforeAnythingIsWritten) {
    const std::string cue = R"([(start: 0.5, end: 1, text: "far too many words")])";
    for (const std::string& edit :
         {std::string(R"(text "far too many words")"), "color \"red\" 1 |> captions " + cue}) {
        const std::string said = errors_of("color \"red\" 0.1 |> export \"first.png\"\n" + edit +
                                           " width: 20 height: 12 |> export \"o.png\"");
        EXPECT_EQ(occurrences(said, "error:"), 1);
        EXPECT_TRUE(mentions(said, "script.vl:2:"));
        EXPECT_TRUE(mentions(said, "does not fit a box of 20x12"));
        EXPECT_FALSE(work.has("first.png"));
    }
}

TEST_P(Render, AWaveformIsAsHighAsTheRootOfTheLevel) {
    const std::string wave = "stage |> overlay (waveform (tone 440 0.5 |> delay 0.5) 200 100";
    const auto seen = Stage(work).show({wave + R"( color: "yellow" bars: 9))", wave + " bars: 9) |> reverse"});
    // A bar is 13.3 pixels wide, and the tone's level is a quarter.
    EXPECT_NEAR(patch_of(seen[0][3], rgb_yellow).area.height, 13.3, 2);
    EXPECT_NEAR(patch_of(seen[0][7], rgb_yellow).area.height, 13.3 + 0.5 * 86.7, 2);
    EXPECT_TRUE(close_to(seen[0][7].colour_at(160, 45), {0, 0, 0}, 2));
    EXPECT_NEAR(patch_of(seen[1][2], rgb_white).area.height, 13.3 + 0.5 * 86.7, 2);
}

TEST_P(Render, TitlesAreReferenceWhiteInHdr) {
    given("a", numbered_clip({.seconds = 0.1,
                              .audio = "",
                              .filter = "format=yuv420p10le,setparams=color_primaries=bt2020:color_trc=arib-std-b67:"
                                        "colorspace=bt2020nc",
                              .options = "-c:v ffv1",
                              .extension = ".mkv"}));
    const auto files =
        exported({R"(a |> overlay (row (rectangle "white" 8 8) padding: 20 background: "white" radius: 6))",
                  R"(a |> captions [(start: 0, end: 1, text: ". .")] background: "white" padding: 16 place: "center")"},
                 ".mkv", R"(hdr: true codec: "ffv1")");
    for (const Path& file : files) {
        // ITU-R BT.2408 puts graphics at 75% of HLG's range.
        EXPECT_NEAR(watch(file)[0].colour_at(64, 22)[0], 16 + 0.75 * 219, 1.5);
    }
}

}  // namespace
}  // namespace vidlang::test
