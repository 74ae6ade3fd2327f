#include <fstream>

#include <gmock/gmock.h>

#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string prelude = R"(clip := open "talk.mp4"; intro := open "intro.mp4"; music := open "music.mp3"
logo := open "logo.png"; n := 1; xs := [1, 2, 3]; names := ["a", "b"]; r := (title: "Intro")
)";

/// An entry of habits.txt.
struct Sample {
    std::string typed;
    std::string mended;
    std::string advice;
};

std::vector<Sample> samples() {
    std::ifstream file(VIDLANG_SOURCE_DIR "/tests/ast/hints/habits.txt");
    std::vector<Sample> all;
    char previous = ' ';
    for (std::string line; std::getline(file, line);) {
        const char mark = line.empty() ? ' ' : line[0];
        const std::string text = line.substr(std::min<std::size_t>(2, line.size()));
        if (mark == '-') {
            all.resize(all.size() + (previous == '-' ? 0 : 1));
            all.back().typed += text + '\n';
        } else if (mark == '+') {
            all.back().mended += text + '\n';
        } else if (mark == '?') {
            all.back().advice = text;
        }
        previous = mark;
    }
    return all;
}

std::vector<Diagnostic> errors_of(const ScriptOutcome& outcome) {
    std::vector<Diagnostic> errors = outcome.diagnostics.all();
    std::erase_if(errors, [](const Diagnostic& other) { return other.severity() != Severity::error; });
    return errors;
}

/// The script once every fix has been taken.
std::string with_fixes(const ScriptOutcome& outcome) {
    std::string text = outcome.sources[0].text();
    const std::vector<Diagnostic> errors = errors_of(outcome);
    for (auto error = errors.rbegin(); error != errors.rend(); ++error) {
        if (const std::optional<Fix>& fix = error->fix) {
            text.replace(fix->span.begin, fix->span.end - fix->span.begin, fix->text);
        }
    }
    return text;
}

std::string repeated(const std::string& text, int times) {
    std::string whole;
    while (times-- > 0) {
        whole += text;
    }
    return whole;
}

void expect_one_right_error(const Sample& sample, const ScriptOutcome& outcome) {
    SCOPED_TRACE(messages(outcome));
    const std::vector<Diagnostic> errors = errors_of(outcome);
    ASSERT_EQ(errors.size(), 1U) << sample.typed;
    if (!sample.advice.empty()) {
        EXPECT_THAT(errors[0].hint, HasSubstr(sample.advice));
        EXPECT_FALSE(errors[0].fix);
        return;
    }
    const std::string script = with_fixes(outcome);
    EXPECT_EQ(script.substr(prelude.size()), sample.mended);
    const ScriptOutcome mended = SampleHost().run(script);
    EXPECT_FALSE(mended.diagnostics.has_errors()) << messages(mended);
    const std::string first_line =
        sample.mended.substr(0, std::min(sample.mended.find('\n'), sample.mended.find("  #")));
    EXPECT_THAT(errors[0].hint, HasSubstr(first_line.empty() ? "remove this line"
                                                             : first_line.substr(first_line.starts_with('#') ? 1 : 0)));
}

TEST(Habits, EachSampleGetsOneErrorAndTogetherTheyUseEveryRow) {
    std::set<const Habit*> met;
    for (const Sample& sample : samples()) {
        const ScriptOutcome outcome = SampleHost().run(prelude + sample.typed);
        expect_one_right_error(sample, outcome);
        met.insert(outcome.habits.begin(), outcome.habits.end());
    }
    for (const Habit& habit : habits()) {
        EXPECT_TRUE(met.contains(&habit)) << "habits.txt has no line for " << habit.pattern;
    }
}

TEST(Habits, AWholeMoviePyScriptIsMendedByItsFixes) {
    const ScriptOutcome outcome = SampleHost().run(R"(from moviepy.editor import *
clip = VideoFileClip('talk.mp4')
parts = []
for i in range(3):
    # One second each.
    parts.append(clip.subclip(i, i + 1))
print(parts)
final = concatenate_videoclips(parts)
final.write_videofile("out.mp4", fps=24)
)");
    EXPECT_EQ(with_fixes(outcome), R"(
clip := open "talk.mp4"
parts := []
for i in range 0 3 {
    # One second each.
    parts = * .. [clip |> cut i i + 1]
}
print(parts)
final := concat parts
final |> export "out.mp4" fps: 24
)");
    EXPECT_EQ(errors_of(outcome).size(), 6U) << messages(outcome);
}

TEST(Habits, TheErrorKeepsItsCode) {
    EXPECT_THAT(lines_and_codes(SampleHost().run(prelude + "clip |> trim 1 2\nclip.cut(1, 2)\nclip |> speed 2x")),
                ElementsAre("3 undefined-name", "4 syntax", "5 bad-number"));
}

TEST(Habits, ALineThatIsStillWrongIsNotProposed) {
    const auto errors = errors_of(SampleHost().run(prelude + "clip.cut(1, 2, 3)"));
    ASSERT_EQ(errors.size(), 1U);
    EXPECT_THAT(errors[0].hint, HasSubstr("that gives clip |> cut 1 2 3, where 'cut' has too many arguments"));
    EXPECT_FALSE(errors[0].fix);
}

TEST(Habits, ALineThatTheParserSkipsIsNotProposed) {
    for (const Diagnostic& error :
         errors_of(SampleHost().run(prelude + "def f(*all):\n    return clip.nonesuch(1, 2)"))) {
        EXPECT_FALSE(error.fix) << error.hint;
    }
}

TEST(Habits, AFaultThatOnlyTheMediaShowsKeepsItsOwnHint) {
    const ScriptOutcome outcome = SampleHost().run(prelude + "clip |> cut(20)");
    ASSERT_THAT(lines_and_codes(outcome), ElementsAre("3 out-of-range"));
    EXPECT_FALSE(outcome.diagnostics.all()[0].fix);
}

TEST(Habits, StringsAndCommentsAreLeftAlone) {
    EXPECT_EQ(with_fixes(SampleHost().run(R"vl(echo "a.b(1, 2) && 'c' // d"  # x.y(1) || z)vl")),
              R"vl(print "a.b(1, 2) && 'c' // d"  # x.y(1) || z)vl");
}

TEST(Habits, AreFoundInAnImportedFile) {
    SampleHost host;
    host.files.add("old.vl", "first := [c] ( c.subclip(0, 1) )\n");
    EXPECT_THAT(messages(host.run("import \"old.vl\"")), HasSubstr("write: first := [c] ( c |> cut 0 1 )"));
}

TEST(Habits, AMisspelledWordGetsAFix) {
    EXPECT_EQ(with_fixes(SampleHost().run(
                  prelude + "clp |> volum 2\nclip |> overlay logo plce: \"top\"\nclip |> resize 9 9 mode: \"filll\"")),
              prelude + "clip |> volume 2\nclip |> overlay logo place: \"top\"\nclip |> resize 9 9 mode: \"fill\"");
}

/// Counts the trials, each of which reads the import once.
class CountingDisk : public SampleDisk {
public:
    std::string read(const std::filesystem::path& path, std::size_t most) override {
        ++reads;
        return SampleDisk::read(path, most);
    }
    int reads = 0;
};

class CountingHost : public SampleHost {
public:
    Disk& disk() override { return counted; }
    CountingDisk counted;
};

TEST(Habits, ASoundScriptIsNotTriedAgain) {
    CountingHost host;
    EXPECT_THAT(host.run("import \"looks.vl\"\nprint 1").habits, IsEmpty());
    EXPECT_EQ(host.counted.reads, 1);
}

TEST(Habits, InALongScriptOnlyWhatALineNeedsIsTriedAgain) {
    CountingHost host;
    std::string script = "import \"looks.vl\"\n" + prelude + "later := clip |> cut 1\n" +
                         repeated("print 1 2 3 4 5 6 7\n", 500) + "later.subclip(1, 2).warm(n)\nprint 1\n";
    const auto errors = errors_of(host.run(std::move(script)));
    ASSERT_EQ(errors.size(), 1U);
    EXPECT_THAT(errors[0].hint, HasSubstr("write: later |> cut 1 2 |> warm n"));
    EXPECT_EQ(host.counted.reads, 3);
}

TEST(Habits, EachOfTheErrorsUpToTheLimitGetsItsHint) {
    const ScriptOutcome outcome = SampleHost().run(prelude + repeated("clip.subclip(1, 2)\n", 2000));
    const auto errors = errors_of(outcome);
    ASSERT_THAT(errors, testing::Not(IsEmpty()));
    for (const Diagnostic& error : errors) {
        EXPECT_THAT(error.hint, HasSubstr("write: clip |> cut 1 2"));
    }
    EXPECT_THAT(messages(outcome), HasSubstr("stopped at the limit of 100 errors"));
}

TEST(Habits, ALineOfManyBracketsEndsInAnError) {
    for (const std::string& line : {repeated("f(", 200), repeated("a.b(", 60) + repeated(")", 60),
                                    repeated("'\"[", 150), repeated("x => ", 90)}) {
        EXPECT_TRUE(SampleHost().run(line).diagnostics.has_errors()) << line;
    }
}

}  // namespace
}  // namespace vidlang::test
