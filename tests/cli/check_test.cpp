#include <nlohmann/json.hpp>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

using Check = CommandLine;

TEST_F(Check, WritesNothingEvenForAnExportThatIsOpenedAgain) {
    work.write("s.vl", "tone 440 2 |> export \"out/a.wav\"\nopen \"out/a.wav\" |> normalize |> export \"b.wav\"");
    const Outcome outcome = work.vidlang(words("check s.vl"));
    EXPECT_TRUE(ends(outcome, 0));
    EXPECT_EQ(outcome.err, "");
    EXPECT_EQ(work.names(), Arguments{"s.vl"});
    EXPECT_TRUE(std::filesystem::is_empty(work.cache_home()));
}

TEST_F(Check, LooksForMediaUnlessToldNotTo) {
    work.write("s.vl", R"(open "gone.mp4" |> export "o.mp4")");
    EXPECT_TRUE(ends(work.vidlang(words("check s.vl")), 1, "[invalid-path]"));
    EXPECT_TRUE(ends(work.vidlang(words("check s.vl --no-media")), 0));
}

TEST_F(Check, AsksTheBackEnd) {
    work.write("s.vl", R"(color "red" 1 |> export "o.mp4" encoder: "nonesuch")");
    EXPECT_TRUE(ends(work.vidlang(words("check s.vl")), 1, "nonesuch"));
}

TEST_F(Check, FindsADestinationThatCannotBeWritten) {
    work.write("out", "");
    EXPECT_TRUE(ends(work.vidlang({"check", "-e", R"(tone 440 1 |> export "out/o.wav")"}), 1, "a file stands where"));
}

TEST_F(Check, JsonIsAllThatReachesStandardOutput) {
    const Outcome outcome = work.vidlang({"check", "--format=json", "-e", "print 1\nn := 0\nprint 1 / n"});
    EXPECT_TRUE(ends(outcome, 1));
    const auto diagnostics = nlohmann::json::parse(outcome.out).at("diagnostics");
    ASSERT_EQ(diagnostics.size(), 1U);
    EXPECT_EQ(diagnostics[0].at("code"), "division-by-zero");
    EXPECT_EQ(diagnostics[0].at("line"), 3);
}

using Info = CommandLine;

TEST_F(Info, ShowsWhatOpenSees) {
    work.add("a.mp4", numbered_clip());
    const std::string text = work.vidlang(words("info a.mp4")).out;
    EXPECT_TRUE(says(text, "length   1 s"));
    EXPECT_TRUE(says(text, "128x72, 30 fps, h264"));
    EXPECT_TRUE(says(text, "48000 Hz, 1 channel, aac"));
}

TEST_F(Info, GoesOnAfterABadFile) {
    work.write("empty.mp4", "");
    work.add("a.wav", audio_clip());
    const Outcome outcome = work.vidlang(words("info --format=json empty.mp4 a.wav"));
    EXPECT_TRUE(ends(outcome, 1, "empty.mp4"));
    const auto files = nlohmann::json::parse(outcome.out).at("files");
    EXPECT_TRUE(files.at(0).contains("error"));
    EXPECT_EQ(files.at(1).at("length"), 1.0);
    EXPECT_TRUE(files.at(1).at("picture").is_null());
    EXPECT_EQ(files.at(1).at("sounds").at(0).at("rate"), 48'000);
}

}  // namespace
}  // namespace vidlang::test
