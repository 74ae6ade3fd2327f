#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

const std::string two_cues = "1\n00:00:00,200 --> 00:00:00,600\nFirst\n\n2\n00:00:00,500 --> 00:00:00,800\nSecond\n";

Path dark_ground(int width = 320, int height = 180) {
    return numbered_clip({.width = width, .height = height, .audio = "", .filter = "drawbox=c=black:t=fill"});
}

Area ink_in(const Frame& frame) {
    return frame.brighter_than(110);
}

Numbers frames_with_ink(const DecodedVideo& video) {
    Numbers found = counting(0, video.count());
    std::erase_if(found, [&](int n) { return ink_in(video[n]).width == 0; });
    return found;
}

TEST_P(Render, TextIsPlacedAndNeverStretched) {
    given("a", dark_ground());
    const auto seen = videos_of({R"(a |> overlay (text "HH" size: 40))", R"(a .. (text "HH" size: 40 length: 0.1))",
                                 R"(trackline a (text "HH" size: 40 length: 1))"});
    const Area overlaid = ink_in(seen[0][0]);
    EXPECT_NEAR(overlaid.height, 29, 2);
    EXPECT_NEAR(overlaid.x + overlaid.width / 2.0, 160, 2);
    EXPECT_NEAR(overlaid.y + overlaid.height / 2.0, 90, 3);
    EXPECT_EQ(ink_in(seen[1][31]), overlaid);
    EXPECT_EQ(ink_in(seen[2][0]), overlaid);
}

TEST_P(Render, TextTakesItsColours) {
    given("a", dark_ground());
    const Frame frame =
        watch_rgb(exported({R"(a |> overlay (text "I" size: 120 color: "#ff8000" background: "navy"))"}, ".mp4")[0])[0];
    EXPECT_TRUE(close_to(frame.colour_at(160, 90), {255, 128, 0}, 6));
    EXPECT_TRUE(close_to(frame.colour_at(100, 90), {0, 0, 128}, 6));
}

TEST_P(Render, WhiteTextShowsOnAWhitePicture) {
    const Frame frame = video_of(R"(color "white" 0.1 |> overlay (text "Hello" size: 40))", "width: 320")[0];
    EXPECT_LT(frame.mean({120, 76, 80, 28})[0], 205);
    EXPECT_TRUE(close_to(frame.colour_at(20, 20), video_white, 1));
}

TEST_P(Render, TextFadesOutAtTheEndOfWhatItLiesOn) {
    given("a", dark_ground());
    const DecodedVideo faded = video_of(R"(a |> overlay (text "I" size: 120 |> fade 0 0.5))");
    EXPECT_NEAR(faded[10].colour_at(160, 90)[0], 235, 2);
    EXPECT_NEAR(faded[22].colour_at(160, 90)[0], 125.5, 3);
}

TEST_P(Render, TextIsNeverMarkupOrFilterSyntax) {
    given("a", dark_ground());
    const auto seen = videos_of({R"(a |> overlay (text "x"))", R"(a |> overlay (text "<b>x</b> %{n}: 'y' ! &"))"});
    EXPECT_GT(ink_in(seen[1][0]).width, 12 * ink_in(seen[0][0]).width);
}

TEST_P(Render, AMissingFontIsAWarning) {
    EXPECT_TRUE(mentions(warnings_of(R"(text "x" font: "No Such Font" |> export "o.png")"), "[missing-font]"));
}

TEST_P(Render, SubtitlesAreTimedOnTheirInput) {
    given("a", dark_ground());
    work.write("s.srt", two_cues);
    const auto seen = videos_of({R"(a |> subtitles "s.srt")", R"(a |> subtitles "s.srt" |> cut 0.1 0.7 |> speed 3)"});
    EXPECT_EQ(seen[0].count(), 30);
    EXPECT_EQ(frames_with_ink(seen[0]), counting(6, 18));
    EXPECT_EQ(frames_with_ink(seen[1]), counting(1, 5));
}

TEST_P(Render, SubtitlesAreShifted) {
    given("a", dark_ground());
    work.write("s.srt", two_cues);
    const auto seen = videos_of({R"(a |> subtitles "s.srt" shift: 0.3)", R"(a |> subtitles "s.srt" shift: -0.4)"});
    EXPECT_EQ(frames_with_ink(seen[0]), counting(15, 15));
    EXPECT_EQ(frames_with_ink(seen[1]), counting(0, 12));
}

TEST_P(Render, SubtitlesSitAtTheBottomAndOverlappingOnesStack) {
    given("a", dark_ground());
    work.write("s.srt", two_cues);
    const DecodedVideo seen = video_of(R"(a |> subtitles "s.srt" size: 20)");
    const Area one = ink_in(seen[8]);
    const Area both = ink_in(seen[16]);
    EXPECT_NEAR(one.x + one.width / 2.0, 160, 2);
    EXPECT_NEAR(one.y + one.height, 162, 6);
    EXPECT_NEAR(both.y + both.height, one.y + one.height, 2);
    EXPECT_GT(both.height, 2 * one.height);
}

TEST_P(Render, ALongSubtitleWrapsInsideAnUprightPicture) {
    given("a", dark_ground(180, 320));
    work.write("s.vtt",
               "WEBVTT\n\n00:00.000 --> 00:09.000\nA cue that is far too long for one line of a phone's screen\n");
    const DecodedVideo seen = video_of(R"(a |> subtitles "s.vtt")");
    EXPECT_EQ(seen.count(), 30);
    EXPECT_GT(ink_in(seen[29]).x, 8);
    EXPECT_GT(ink_in(seen[29]).height, 18);
}

TEST_P(Render, ALegacySubtitleFileLooksAsItsUnicodeTwinDoes) {
    given("a", dark_ground());
    work.write("new.srt", "1\n00:00:00,000 --> 00:00:01,000\nDéjà vu\n");
    work.write("old.srt", "1\r\n00:00:00.000 --> 00:00:01.000\r\nD\xE9j\xE0 vu\r\n");
    EXPECT_TRUE(mentions(warnings_of(R"(a |> subtitles "new.srt" |> export "new.png"
                                        a |> subtitles "old.srt" |> export "old.png")"),
                         "windows-1252"));
    EXPECT_EQ(work.read("old.png"), work.read("new.png"));
}

TEST_P(Render, ABadCueIsReportedAtItsLine) {
    given("a", dark_ground());
    work.write("s.srt", two_cues + "\n3\n00:00:0l,000 --> 00:00:02,000\nThird\n");
    EXPECT_TRUE(mentions(warnings_of(R"(a |> subtitles "s.srt" |> export "o.png")"), "s.srt:10:1: warning"));
}

}  // namespace
}  // namespace vidlang::test
