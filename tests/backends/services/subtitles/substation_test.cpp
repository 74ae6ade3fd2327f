#include "backends/services/subtitles/substation.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

const std::string good_ass =
    "[Script Info]\nPlayResY: 360\n[V4+ Styles]\nFormat: Name, Fontsize, PrimaryColour\nStyle: Top,50,&H00FF00\n"
    "[Events]\nFormat: Start, End, Style, Text\nDialogue: 0:00:01.00,0:00:02.50,Top,Hi, you\n";

std::string ass_with(std::string_view part, std::string_view other) {
    return std::string(good_ass).replace(good_ass.find(part), part.size(), other);
}

ScriptOutcome burning_ass(const std::string& bytes, const std::string& options = {}) {
    SampleHost host;
    host.files.add("s.ass", bytes);
    return host.run(R"(open "talk.mp4" |> subtitles "s.ass" )" + options + R"( |> export "o.mp4")");
}

TEST(Substation, SplitsAFileIntoItsHeaderAndEvents) {
    const SubstationSheet sheet = check_substation(good_ass + "Comment: 0:00:01.00,0:00:02.00,Top,No\n; A note\n");
    EXPECT_FALSE(sheet.fault);
    EXPECT_TRUE(sheet.warnings.empty());
    EXPECT_THAT(sheet.script.header, testing::EndsWith("Style: Top,50,&H00FF00\n"));
    ASSERT_EQ(sheet.script.events.size(), 1U);
    EXPECT_EQ(sheet.script.events[0].to, Seconds(5, 2));
    EXPECT_THAT(sheet.script.events[0].lines, testing::EndsWith("Top,Hi, you\n"));
}

TEST(Substation, KnowsWhichEventsMove) {
    using enum SubstationScript::Motion;
    for (const auto& [code, motion] : {std::pair{"{\\pos(1,2)\\fs9}", none},
                                       {"{\\fad(9,9)}", in_place},
                                       {"{\\kf20}", in_place},
                                       {"{\\t(\\fs9)}", anywhere},
                                       {"{\\move(1,2,3,4)}", anywhere}}) {
        EXPECT_EQ(check_substation(ass_with("Hi", code)).script.events.at(0).motion, motion) << code;
    }
}

TEST(Substation, ABrokenLineIsOneErrorAtThatLine) {
    struct Case {
        const char* part;
        const char* broken;
        int line;
        const char* cause;
    };
    for (const auto& [part, broken, line, cause] : {
             Case{"360", "tall", 2, "this size is not a number"},
             Case{"[V4+ Styles]", "", 5, "this style is in no section of styles"},
             Case{"50", "big", 5, "this style's Fontsize is not a number"},
             Case{"&H00FF00", "green", 5, "this style's PrimaryColour is not a colour"},
             Case{",&H00FF00", "", 5, "this style ends before its field PrimaryColour"},
             Case{", Text", "", 7, "this Format line must end with the field Text"},
             Case{" End,", "", 7, "this Format line has no field End"},
             Case{"Dialogue:", "Dialog:", 8, "this cue does not start with Dialogue:"},
             Case{"0:00:01.00", "soon", 8, "this cue's times cannot be read"},
             Case{"0:00:02.50", "0:00:00.50", 8, "this cue ends before it starts"},
             Case{",Top,Hi, you", "", 8, "this cue has too few fields"},
         }) {
        const ScriptOutcome outcome = burning_ass(ass_with(part, broken));
        EXPECT_THAT(lines_and_codes(outcome), testing::ElementsAre("1 bad-subtitles")) << cause;
        EXPECT_THAT(messages(outcome), testing::HasSubstr(fmt::format("s.ass:{}:1: note: {}", line, cause)));
    }
}

TEST(Substation, WhatIsLeftOutOrReplacedIsAWarning) {
    EXPECT_THAT(lines_and_codes(burning_ass(ass_with("Top,Hi", "Tpo,Hi"))), testing::ElementsAre("s.ass:8 bad-cue"));
    EXPECT_THAT(lines_and_codes(burning_ass(good_ass + "and you\n")), testing::ElementsAre("s.ass:9 bad-cue"));
    for (const char* option : {"padding: 4", "radius: 4", R"(radius: 4 background: "red")", "shift: 60"}) {
        EXPECT_THAT(lines_and_codes(burning_ass(good_ass, option)), testing::ElementsAre("1 no-effect")) << option;
    }
}

}  // namespace
}  // namespace vidlang::test
