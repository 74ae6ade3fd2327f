#include <gmock/gmock.h>

#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using Said = std::vector<std::string>;
using testing::HasSubstr;

TEST(NameForms, AreSetAsideWhereNothingElseMatches) {
    SampleHost host;
    host.files.add("e\u0301te\u0301/9.41\u202FAM.mp4");
    host.files.add("e\u0301te\u0301/a\u00A0b.srt", "1\n00:00:01,000 --> 00:00:02,000\nHi\n");
    host.files.add("e\u0301te\u0301/à.vl", "n := 3");
    const ScriptOutcome outcome = host.run(R"(import "été/a\u{300}.vl"
        open "été/9.41 AM.mp4" |> subtitles "été/a b.srt"
        print n (open "été" |> count) (open "été/* AM.mp4" |> count) (open "é*/9.41 AM.mp4" |> count))");
    EXPECT_EQ(messages(outcome), "");
    EXPECT_EQ(host.printed, Said{"3 1 1 1"});
}

TEST(NameForms, TheExactNameWins) {
    SampleHost host;
    host.files.add("a b.mp4");
    host.files.add("a\u00A0b.mp4");
    host.run(R"(print (open "a b.mp4" |> name) (open "a *.mp4" |> count))");
    EXPECT_EQ(host.printed, Said{"a b 1"});
}

TEST(NameForms, TwoNamesAlikeAreSpelledOut) {
    SampleHost host;
    host.files.add("a\u202Fb.mp4");
    host.files.add("a\u00A0b.mp4");
    const ScriptOutcome outcome = host.run(R"(open "a b.mp4")");
    EXPECT_EQ(lines_and_codes(outcome), Said{"1 invalid-path"});
    EXPECT_THAT(messages(outcome), HasSubstr(R"("a\u{a0}b.mp4" or "a\u{202f}b.mp4")"));
}

TEST(NameForms, AHintShowsAnInvisibleDifference) {
    SampleHost host;
    host.files.add("\u200Eclip one.mp4");
    EXPECT_THAT(messages(host.run(R"(open "clip one.mp4")")), HasSubstr(R"(did you mean "\u{200e}clip one.mp4"?)"));
}

TEST(NameForms, AFileFoundThatWayIsStillNotOverwritten) {
    SampleHost host;
    host.files.add("a\u00A0b.mp4");
    EXPECT_EQ(lines_and_codes(host.run(R"(open "a b.mp4" |> export "{name}.mp4")")), Said{"1 overwrites-source"});
}

TEST(Patterns, TakeTheExtensionThatTheyName) {
    SampleHost host;
    host.files.add("takes/a.dat");
    host.files.add("takes/a.svg");
    host.run(R"(print (open "takes/*.dat" |> count) (open "takes/a.*" |> count) (open "takes" |> count))");
    EXPECT_EQ(host.printed, Said{"1 1 4"});
}

TEST(Patterns, ThatFindNoMediaAreAnError) {
    SampleHost host;
    host.files.add("takes/broken.dat");
    EXPECT_THAT(lines_and_codes(host.run(R"(open "takes/*.dat" |> concat)")),
                testing::UnorderedElementsAre("1 skipped-file", "1 invalid-path"));
}

}  // namespace
}  // namespace vidlang::test
