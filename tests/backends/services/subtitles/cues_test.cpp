#include "backends/services/subtitles/cues.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "backends/services/subtitles/cue_text.h"

namespace vidlang {
namespace {

/// Italics in slashes and bold in stars.
std::string marked(const std::vector<TextSpec::Run>& runs) {
    std::string text;
    for (const TextSpec::Run& run : runs) {
        text += fmt::format("{0}{1}{2}{1}{0}", run.bold ? "*" : "", run.italic ? "/" : "", run.text);
    }
    return text;
}

std::string listed(const std::vector<Cue>& cues) {
    std::string text;
    for (const Cue& cue : cues) {
        text += fmt::format("[{} {} {}]", cue.from.decimal(), cue.to.decimal(), marked(cue.runs));
    }
    return text;
}

/// The cues, then the line of each problem.
std::string reading_of(const std::string& text) {
    const SourceFile file(0, "talk.srt", text);
    const CueSheet sheet = parse_cues(file);
    std::string reading = listed(sheet.cues);
    for (const Diagnostic& problem : sheet.problems) {
        reading += fmt::format(" bad {}", file.position(problem.span.begin).line);
    }
    return reading;
}

TEST(Cues, ReadsSrt) {
    EXPECT_EQ(reading_of("1\n00:00:01,000 --> 00:00:02,500\nOne\nTwo\n\n2\n01:02:03,004 --> 01:02:04,000\nThree"),
              "[1 2.5 One\nTwo][3723.004 3724 Three]");
}

TEST(Cues, ReadsWebVttWithoutItsNotesStylesNamesAndSettings) {
    EXPECT_EQ(reading_of("WEBVTT - a talk\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nopening\n"
                         "00:01.000 --> 00:02.000 line:90% align:start\n<v Ann>One\n\nNOTE check\nthis\n\n"
                         "2nd cue\n00:00:03.000 --> 00:00:04.000\nTwo\n"),
              "[1 2 One][3 4 Two]");
}

TEST(Cues, TakesTimesAsPeopleAndToolsWriteThem) {
    for (const char* times : {"00:00:01.500 --> 00:00:03.000", "0:0:1,5-->0:0:3", "00:00:01:500 --> 00:00:03:000",
                              "00: 00: 01,500 -> 00: 00: 03,000", "00:00:01,500 —> 00:00:03,000",
                              "  00:00:01,500  -->\t00:00:03,000  X1:40 X2:600 "}) {
        EXPECT_EQ(reading_of(fmt::format("1\n{}\nHi\n", times)), "[1.5 3 Hi]") << times;
    }
}

TEST(Cues, NumbersAndBlankLinesMayBeMissingOrDoubled) {
    for (const char* text : {"0:01 --> 0:02\nA\n\n0:03 --> 0:04\nB\n", "1\n0:01 --> 0:02\nA\n2\n0:03 --> 0:04\nB\n",
                             "\n\n1\n\n0:01 --> 0:02\n\nA\n\n\n\n2\n\n0:03 --> 0:04\n\nB\n\n",
                             "1\n0:01 --> 0:02\nA\n \n\uFEFF1\n0:03 --> 0:04\nB\n"}) {
        EXPECT_EQ(reading_of(text), "[1 2 A][3 4 B]") << text;
    }
}

TEST(Cues, TextMayLookLikeANumberOrAnArrow) {
    EXPECT_EQ(reading_of("1\n0:01 --> 0:02\n42\n\n2\n0:03 --> 0:04\nthis --> that\n1984\n\n0:05 --> 0:06\nC"),
              "[1 2 42][3 4 this --> that\n1984][5 6 C]");
}

TEST(Cues, ABlankLineInsideAnSrtCueLosesNoText) {
    EXPECT_EQ(reading_of("1\n0:01 --> 0:02\nA\n\nB\n\n2\n0:03 --> 0:04\nC"), "[1 2 A\nB][3 4 C]");
}

TEST(Cues, AnEmptyCueShowsNothing) {
    EXPECT_EQ(reading_of("1\n0:01 --> 0:02\n\n2\n0:03 --> 0:04\n<i> </i>\n\n3\n0:05 --> 0:06\nC"), "[5 6 C]");
}

TEST(Cues, ABadCueIsReportedWithItsLineAndTheRestAreKept) {
    for (const char* times : {"00:00:0x,000 --> 00:00:04,000", "00:00:04,000 --> 00:00:03,000", "soon",
                              "00:00:03,000 00:00:04,000", "00:61:00,000 --> 00:62:00,000", "00:00:03,000 -->",
                              "00:00:03:12 --> 00:00:04:00", "99999999999999999999:00:00,0 --> 0:05"}) {
        EXPECT_EQ(reading_of(fmt::format("1\n0:01 --> 0:02\nA\n\n2\n{}\nB\n\n3\n0:05 --> 0:06\nC\n", times)),
                  "[1 2 A][5 6 C] bad 6")
            << times;
    }
}

TEST(CueText, KeepsItalicAndBold) {
    EXPECT_EQ(marked(styled_runs("a<i>b<B>c</i>d</b>e")), "a/b/*/c/**d*e");
    EXPECT_EQ(marked(styled_runs(R"({\an8}{\i1}a{\i0}b{b}c{/b})")), "/a/b*c*");
}

TEST(CueText, DropsOtherTags) {
    EXPECT_EQ(marked(styled_runs(R"(<font color="#ff0">a</font> <c.loud>b</c><00:00:01.500> <u>c</u><br/>d)")),
              "a b c\nd");
}

TEST(CueText, DecodesEntitiesOnce) {
    EXPECT_EQ(marked(styled_runs("&lt;i&gt; &amp;amp; &#233;&#xE9; &#xD800;")), "<i> &amp; éé &#xD800;");
}

TEST(CueText, WhatOnlyResemblesMarkupStays) {
    EXPECT_EQ(marked(styled_runs("I <3 R&D; a < b > c {sighs} <laughs> <")), "I <3 R&D; a < b > c {sighs} <laughs> <");
}

TEST(OneAtATime, StacksOverlappingCuesWithTheEarliestOnTop) {
    EXPECT_EQ(listed(one_at_a_time({{2, 3, {{"B"}}}, {6, 7, {{"C"}}}, {1, 4, {{"A"}}}})),
              "[1 2 A][2 3 A\nB][3 4 A][6 7 C]");
}

TEST(OneAtATime, CuesThatTouchDoNotOverlap) {
    EXPECT_EQ(listed(one_at_a_time({{1, 2, {{"A"}}}, {2, 3, {{"B"}}}})), "[1 2 A][2 3 B]");
}

TEST(OneAtATime, RefusesMoreThanAScreenful) {
    EXPECT_THROW(one_at_a_time(std::vector<Cue>(max_cues_at_once + 1, {0, 1, {{"A"}}})), Fault);
}

}  // namespace
}  // namespace vidlang
