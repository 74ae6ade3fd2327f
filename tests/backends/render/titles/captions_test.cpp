#include "tests/backends/render/titles/stage.h"

namespace vidlang::test {
namespace {

const std::string three_words = R"([(start: 0, end: 0.3, text: "II"), (start: 0.3, end: 0.6, text: "WW"),)"
                                R"( (start: 0.6, end: 0.8, text: "HH")])";

/// One style, lime at the top left, for a script of 640x360.
std::string ass_file(const std::string& events) {
    return "[Script Info]\nScriptType: v4.00+\nPlayResX: 640\nPlayResY: 360\nScaledBorderAndShadow: yes\n\n"
           "[V4+ Styles]\nFormat: Name, Fontname, Fontsize, PrimaryColour, Bold, Alignment, MarginL, MarginV\n"
           "Style: Top,Noto Sans,100,&H0000FF00,-1,7,40,20\n\n[Events]\nFormat: Layer, Start, End, Style, Text\n" +
           events;
}

TEST_P(Render, CaptionsLightTheSpokenWordAndNothingMoves) {
    const DecodedVideo seen =
        Stage(work).show({"stage |> captions " + three_words + R"( words: 2 size: 40 highlight: "yellow")"})[0];
    const Area first = patch_of(seen[2], rgb_yellow).area;
    const Area second = patch_of(seen[3], rgb_yellow).area;
    EXPECT_GT(second.x, first.x + first.width);
    EXPECT_TRUE(close_to(edges_of(patch_of(seen[2], rgb_white).area), edges_of(second), 1));
    EXPECT_EQ(seen[2].brighter_than(128), seen[3].brighter_than(128));
    const Area alone = patch_of(seen[6], rgb_yellow).area;
    EXPECT_NEAR(alone.x + alone.width / 2.0, 160, 2);
    EXPECT_EQ(seen[8].brighter_than(10).width, 0);
}

TEST_P(Render, CaptionsKeepToTheSafeAreaOfAnUprightVideo) {
    const std::string captioned =
        R"(stage |> resize 180 320 |> captions [(start: 0, end: 1, text: "One rather long sentence )"
        R"(that has to wrap over a good many lines")] background: "white")";
    for (const DecodedVideo& seen : Stage(work).show({captioned, captioned + " size: 60"})) {
        const auto [left, top, right, bottom] = edges_of(seen[0].brighter_than(128));
        EXPECT_GE(std::min(left, 180 - right), 19);
        EXPECT_GE(top, 44);
        EXPECT_EQ(bottom, 240);
    }
}

TEST_P(Render, CaptionTextIsNeverMarkup) {
    const auto captioned = [](const std::string& text) {
        return R"(stage |> captions [(start: 0, end: 1, text: "a )" + text + R"(")] size: 16)";
    };
    const auto seen = Stage(work).show({captioned("x"), captioned("<b>x</b>"), captioned(R"({\\an8}x)")});
    const Area plain = seen[0][0].brighter_than(128);
    for (const DecodedVideo& marked : {seen[1], seen[2]}) {
        EXPECT_GT(marked[0].brighter_than(128).width, plain.width + 40);
        EXPECT_NEAR(marked[0].brighter_than(128).y, plain.y, 4);
    }
}

TEST_P(Render, SubtitlesFollowTheirColoursAndPositions) {
    const std::string times = "00:00:00.000 --> 00:00:01.000";
    work.write("s.srt", "1\n" + times + "\n{\\an7}<font color=\"#ffff00\"><b>HH</b></font>\n\n2\n" + times + "\nHH\n");
    work.write("s.vtt", "WEBVTT\n\n" + times + " line:50% position:75%\n<c.yellow><b>HH</b></c>\n");
    const auto seen =
        Stage(work).show({R"(stage |> subtitles "s.srt" size: 30)", R"(stage |> subtitles "s.vtt" size: 30)",
                          R"(stage |> subtitles "s.vtt" size: 30 place: "top-left")"});
    const Area corner = patch_of(seen[0][0], rgb_yellow).area;
    EXPECT_TRUE(close_to(std::array{corner.x, corner.y}, {14, 26}, 4));
    EXPECT_GT(patch_of(seen[0][0], rgb_white).area.y, 125);
    const Area placed = patch_of(seen[1][0], rgb_yellow).area;
    EXPECT_NEAR(placed.x + placed.width / 2.0, 240, 2);
    EXPECT_NEAR(placed.y, 90 + 19, 4);
    EXPECT_TRUE(close_to(edges_of(patch_of(seen[2][0], rgb_yellow).area), edges_of(corner), 1));
}

TEST_P(Render, AssLooksAsItDoesInFfmpeg) {
    const Path file = work.write("s.ass", ass_file("Dialogue: 0,0:00:00.20,0:00:00.80,Top,{\\move(0,0,300,120)}Ag\n"
                                                   "Dialogue: 0,0:00:00.00,0:00:00.50,Top,{\\an3\\c&HFFFFFF&}One\n"
                                                   "Dialogue: 0,0:00:00.30,0:00:01.00,Top,{\\an3\\c&HFFFFFF&}Two\n"));
    for (const char* depth : {"depth: 8", "depth: 10"}) {
        const auto seen = Stage(work).show({R"(stage |> subtitles "s.ass")", "stage"}, depth);
        // A frame shows the time at its middle.
        const DecodedVideo wanted =
            play_all({work / "1.mkv"}, {.audio = false,
                                        .rgb = true,
                                        .filter = "setpts=PTS+0.05/TB,ass=" + file.string() + ",setpts=PTS-0.05/TB"})[0]
                .video;
        for (int n = 0; n < 10; ++n) {
            for (const Colour colour : {rgb_lime, rgb_white}) {
                EXPECT_TRUE(close_to(edges_of(patch_of(seen[0][n], colour).area),
                                     edges_of(patch_of(wanted[n], colour).area), 2))
                    << "frame " << n;
            }
        }
        EXPECT_GT(patch_of(seen[0][4], rgb_lime).pixels, 200);
    }
}

TEST_P(Render, AssIsTimedOnItsInputAndScaledWithTheExport) {
    work.write("s.ass", ass_file("Dialogue: 0,0:00:00.20,0:00:00.60,Top,HH\n"));
    const auto seen = Stage(work).show({R"(stage |> subtitles "s.ass" shift: 0.1 |> cut 0.2 1)"});
    Numbers lit = counting(0, 8);
    std::erase_if(lit, [&](int n) { return patch_of(seen[0][n], rgb_lime).pixels == 0; });
    EXPECT_EQ(lit, counting(1, 4));
    const auto doubled = Stage(work).show({R"(stage |> subtitles "s.ass" |> cut 0.2 0.3)"}, "width: 640");
    std::array edges = edges_of(patch_of(seen[0][1], rgb_lime).area);
    std::ranges::for_each(edges, [](int& edge) { edge *= 2; });
    EXPECT_TRUE(close_to(edges_of(patch_of(doubled[0][0], rgb_lime).area), edges, 2));
}

TEST_P(Render, OptionsReplaceTheStylesOfAss) {
    work.write("s.ass", ass_file("Dialogue: 0,0:00:00.00,0:00:01.00,Top,HH\n"));
    const auto seen = Stage(work).show({R"(stage |> subtitles "s.ass" color: "yellow" place: "bottom" size: 80)",
                                        R"(stage |> subtitles "s.ass" outline: "white")"});
    const Area letters = patch_of(seen[0][0], rgb_yellow).area;
    EXPECT_NEAR(letters.x + letters.width / 2.0, (20 + 320) / 2.0, 3) << "between the style's margins";
    EXPECT_GT(letters.y, 90);
    EXPECT_GT(letters.height, 44);
    EXPECT_GT(patch_of(seen[1][0], rgb_white).pixels, 200);
}

TEST_P(Render, AssTypedByHandLooksTheSame) {
    const std::string plain = ass_file("Dialogue: 0,0:00:00.00,0:00:01.00,Top,HH\n");
    std::string typed;
    for (const char letter : plain) {
        typed += letter == ',' ? "\u00A0,\u00A0" : std::string(1, letter);
    }
    typed.replace(typed.find("Style:"), 6, "style :").replace(typed.find("PlayResY"), 8, "PLAYRESY");
    // A space before the words would be one of them.
    typed.replace(typed.find("\u00A0HH"), 2, "");
    work.write("plain.ass", plain);
    work.write("typed.ass", typed);
    const auto seen = Stage(work).show({R"(stage |> subtitles "plain.ass")", R"(stage |> subtitles "typed.ass")"});
    EXPECT_GT(patch_of(seen[0][0], rgb_lime).pixels, 200);
    EXPECT_TRUE(seen[1][0] == seen[0][0]);
}

TEST_P(Render, AChangedAssFileIsNotTakenFromTheCache) {
    for (const auto& [code, colour] : {std::pair{"&H00FFFF&", rgb_yellow}, {"&H0000FF&", rgb_red}}) {
        // The colour shows neither at the cue's start, nor at its middle, nor at its end.
        work.write("s.ass", ass_file(fmt::format("Dialogue: 0,0:00:00.00,0:00:01.00,Top,"
                                                 "{{\\t(100,110,\\c{})\\t(300,310,\\c&H00FF00&)}}HH\n",
                                                 code)));
        EXPECT_GT(patch_of(Stage(work).show({R"(stage |> subtitles "s.ass")"})[0][1], colour).pixels, 200);
    }
}

}  // namespace
}  // namespace vidlang::test
