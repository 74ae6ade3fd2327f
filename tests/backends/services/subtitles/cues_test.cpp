#include "backends/services/subtitles/cues.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "backends/core/base/fault.h"
#include "backends/services/subtitles/cue_stacking.h"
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

std::string in_srt(std::string_view cue) {
    return marked(styled_runs(cue, SubtitleFormat::srt));
}

std::string in_webvtt(std::string_view cue) {
    return marked(styled_runs(cue, SubtitleFormat::webvtt));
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
    const CueSheet sheet = parse_cues(text);
    std::string reading = listed(sheet.cues);
    for (const CueProblem& problem : sheet.problems) {
        reading += fmt::format(" bad {}", problem.line);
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

/// Each form has {0} and {1} for the times of the cues "A" and "B".
void expect_both_cues(char separator, std::initializer_list<const char*> forms) {
    const auto times = [&](int from) {
        return fmt::format("00:00:0{1}{0}000 --> 00:00:0{2}{0}000", separator, from, from + 1);
    };
    for (const char* form : forms) {
        EXPECT_EQ(reading_of(fmt::format(fmt::runtime(form), times(1), times(3))), "[1 2 A][3 4 B]") << form;
    }
}

TEST(Cues, WordsMayStandBesideTheTimes) {
    expect_both_cues(',', {"1\n{0} A\n\n2\n{1} B\n", "{0}A\n{1}\tB", "1 {0} A\n2. {1} B", "[{0}]  A\n[{1}]  B",
                           "1\n{0} X1:40 X2:600 A\n2\n{1} align: start\nB"});
    expect_both_cues('.', {"WEBVTT\n\n{0} A\n\n{1} line:0 later:on B\n"});
    EXPECT_EQ(reading_of("1\n0:01,0 --> 0:02,0 A: one\ntwo"), "[1 2 A: one\ntwo]");
}

TEST(Cues, NumbersAreNotShownHoweverTheyAreTyped) {
    expect_both_cues(',', {"1.\n{0}\nA\n\n2.\n{1}\nB", "#1\n{0}\nA\n#2\n{1}\nB", "1)\n{0}\nA\n\nCue 2\n{1}\nB",
                           "\u200F1\n\u200F{0}\nA\n\u200F\n\u202B2\u202C\n\u202B{1}\u202C\nB", "١\n{0}\nA\n٢\n{1}\nB",
                           "Here they are:\n```srt\n1\n{0}\nA\n\n2\n{1}\nB\n```\nAnything else?"});
    EXPECT_EQ(reading_of("0:01,0 --> 0:02,0\nIt was\n1984.\n0:03,0 --> 0:04,0\n3."), "[1 2 It was\n1984.][3 4 3.]");
}

TEST(Cues, WebVttIsKnownUnderADamagedHeader) {
    expect_both_cues('.', {"webvtt\n\none\n{0}\nA\n\nNOTE check\n\ntwo\n{1}\nB", "WEB VTT\n{0}\nA\n\ntwo\n{1}\nB",
                           "ï»¿WEBVTT\n\n{0}\nA\n\nNOTE\nx\n\n{1}\nB", "{0}\nA\n\ntwo\n{1}\nB\n\nNOTE the end",
                           "WEBVTT\n\nNOTE\n0:02 -> 0:03 check\nthis\n\n{0}\nA\n\n{1}\nB",
                           "WEBVTT\n\n{0}\nA\nWEBVTT\nKind: captions\n\nSTYLE\n::cue {{}}\n\n{1}\n \nB"});
}

TEST(Cues, OnlyAnEmptyLineEndsAWebVttCue) {
    EXPECT_EQ(reading_of("WEBVTT\n\n00:01.000 --> 00:02.000\nNOTE well\n \nB\n\nstray\n"), "[1 2 NOTE well\nB] bad 8");
}

TEST(Cues, TimesOfDayAreWords) {
    for (const char* head : {"1\n00:00:01,000 --> 00:00:02,000\n", "WEBVTT\n\n00:01.000 --> 00:02.000\n"}) {
        for (const std::string words :
             {"9:00 → 17:00", "Open\n9:00 --> 17:00\ndaily", "12:30 -> lunch", "Gate\n4\n9:00 → 9:30"}) {
            EXPECT_EQ(reading_of(head + words), "[1 2 " + words + "]");
        }
    }
}

TEST(Cues, TimesMayBeUncarriedNegativeOrInOtherDigits) {
    EXPECT_EQ(reading_of("00:00:02,1000 --> 00:00:60,000\nA"), "[3 60 A]");
    EXPECT_EQ(reading_of("-00:00:00,500 --> 00:01:050\nA"), "[-0.5 1.05 A]");
    EXPECT_EQ(reading_of("٠٠:٠٠:٠١،٥٠٠ --> 00.00.03,000\nA"), "[1.5 3 A]");
}

TEST(Cues, AFileWithoutCuesHasOneProblem) {
    EXPECT_EQ(reading_of("\n\nDear diary\nand more"), " bad 3");
    EXPECT_EQ(reading_of("WEBVTT\n\n00:01.000 --> 00:02.000\n"), " bad 3");
    EXPECT_EQ(reading_of("\n"), " bad 1");
}

TEST(CueText, KeepsItalicAndBold) {
    EXPECT_EQ(in_srt("a<i>b<B>c</i>d</b>e"), "a/b/*/c/**d*e");
    EXPECT_EQ(in_srt(R"({\an8}{\i1}a{\i0}b{b}c{/b})"), "/a/b*c*");
}

TEST(CueText, DropsOtherTags) {
    EXPECT_EQ(in_srt(R"(<font color="#ff0">a</font> <c.loud>b</c><00:00:01.500> <u>c</u><br/>d)"), "a b c\nd");
}

TEST(CueText, DecodesEntitiesOnce) {
    EXPECT_EQ(in_srt("&lt;i&gt; &amp;amp; &#233;&#xE9; &#xD800;"), "<i> &amp; éé &#xD800;");
}

TEST(CueText, WhatOnlyResemblesMarkupStays) {
    EXPECT_EQ(in_srt("I <3 R&D; a < b > c {sighs} <laughs> <"), "I <3 R&D; a < b > c {sighs} <laughs> <");
}

TEST(CueText, ComparisonsAreNoTags) {
    for (const char* words :
         {"if a<b and c>d then", "x<i or y=1>z", "u<v and w>x", "at <10:30>", R"(in C:\New\home)"}) {
        EXPECT_EQ(in_srt(words), words);
        EXPECT_EQ(in_webvtt(words), words);
    }
}

TEST(CueText, TagsMayBeSpacedUnknownOrLeftOpen) {
    EXPECT_EQ(in_srt("< i >a</ i > <mark>b</mark> <font face='A B' size=3>c"), "/a /b c");
    EXPECT_EQ(in_webvtt("<v.loud ann lee>a <lang en-GB>b <ruby>c<rt>d</ruby>"), "a b c(d)");
}

TEST(CueText, TakesEveryCharacterReferenceOfHtml) {
    EXPECT_EQ(in_srt("Caf&eacute; it&#146;s &Zdot;&fjlig;&AElig;&zwnj; cut&copy"), "Café it’s ŻfjÆ\u200C cut&copy");
    EXPECT_EQ(in_webvtt("R&amp D &#233 this&nothing &Zdot"), "R& D é this&nothing &Zdot");
}

TEST(CueText, SubStationCodesCountInSrtAlone) {
    const char* coded = R"({\an8}a\Nb\hc{\p1}m 0 0{\p0}{y:i}d)";
    EXPECT_EQ(in_srt(coded), "a\nb c/d/");
    EXPECT_EQ(in_webvtt(coded), coded);
}

TEST(OneAtATime, AnOverlapOfTwoFramesIsNotStacked) {
    EXPECT_EQ(listed(one_at_a_time({{1, Seconds(2084, 1000), {{"A"}}}, {2, 3, {{"B"}}}})), "[1 2 A][2 3 B]");
    // A cue that is itself that short would be lost.
    EXPECT_EQ(listed(one_at_a_time({{1, Seconds(105, 100), {{"A"}}}, {1, 3, {{"B"}}}})), "[1 1.05 A\nB][1.05 3 B]");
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
