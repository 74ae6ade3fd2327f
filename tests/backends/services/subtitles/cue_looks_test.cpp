#include <gtest/gtest.h>

#include "backends/services/subtitles/cue_stacking.h"

namespace vidlang {
namespace {

Cue only_cue(const std::string& settings, const std::string& text, const std::string& header = "WEBVTT\n\n") {
    return parse_cues(header + "00:00:01.000 --> 00:00:02.000 " + settings + '\n' + text).cues.at(0);
}

std::vector<std::optional<Rgba>> run_colours(const std::string& text) {
    std::vector<std::optional<Rgba>> colours;
    for (const TextSpec::Run& run : only_cue("", text, "").runs) {
        colours.push_back(run.colour);
    }
    return colours;
}

TEST(CueLooks, ColoursAreReadAsPeopleWriteThem) {
    for (const char* text : {R"(<font color="#FF0000">a</font>)", "<FONT face='x' COLOR=ff0000>a",
                             "<font color='red'>a", "<c.loud.red>a</c>", R"({\c&H0000FF&}a)"}) {
        EXPECT_EQ(run_colours(text).at(0), (Rgba{255, 0, 0})) << text;
    }
    EXPECT_EQ(run_colours("<font color=reddish>a</font>").at(0), std::nullopt);
}

TEST(CueLooks, ColoursNest) {
    const Rgba red{255, 0, 0};
    EXPECT_EQ(run_colours("<font color=red>a<font color=blue>b</font><font size=2>c</font></font>d"),
              (std::vector<std::optional<Rgba>>{red, Rgba{0, 0, 255}, red, std::nullopt}));
}

TEST(CueLooks, PositionsAreRead) {
    EXPECT_EQ(only_cue("", R"({\an9}a)", "").place, (CuePlace{Align::end, Align::start}));
    EXPECT_EQ(only_cue("line:0 align:left", "a").place, (CuePlace{Align::start, Align::start}));
    EXPECT_EQ(only_cue("line:25%,center position:75%", "a").place,
              (CuePlace{Align::middle, Align::middle, 0.75, 0.25}));
    for (const char* usual : {"line:-1", "position:50%", "line:nan%", "position:900%", "vertical:rl line:0"}) {
        EXPECT_EQ(only_cue(usual, "a").place, CuePlace{}) << usual;
    }
}

TEST(CueLooks, OnlyCuesInOnePlaceAreStacked) {
    const auto lanes = lanes_of_cues({only_cue("", "a"), only_cue("line:0", "b"), only_cue("", "c")});
    ASSERT_EQ(lanes.size(), 2U);
    EXPECT_EQ(lanes[0].at(0).runs.size(), 2U);
    EXPECT_EQ(lanes[1].at(0).runs.at(0).text, "b");
}

}  // namespace
}  // namespace vidlang
