#include <gtest/gtest.h>

#include "backends/services/subtitles/cues.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using Reports = std::vector<std::string>;

const std::string good_cue = "1\n00:00:01,000 --> 00:00:02,000\nHello\n\n";

ScriptOutcome with_subtitle_file(const std::string& bytes,
                                 const std::string& script = R"(open "talk.mp4" |> subtitles "s.srt")") {
    SampleHost host;
    host.files.add("s.srt", bytes);
    return host.run(script);
}

TEST(SubtitlesCommand, AFileWithoutCuesIsAnErrorThatNamesTheCause) {
    const std::vector<std::pair<std::string, std::string>> causes{
        {"", "is empty"}, {std::string("\1\2\0\3\4", 5), "is not a text file"}, {"[Script Info]\n", "holds no cue"}};
    for (const auto& [bytes, cause] : causes) {
        const ScriptOutcome outcome = with_subtitle_file(bytes);
        EXPECT_EQ(lines_and_codes(outcome), Reports{"1 bad-subtitles"});
        EXPECT_NE(messages(outcome).find("\"s.srt\" " + cause), std::string::npos) << messages(outcome);
    }
}

TEST(SubtitlesCommand, ABatchReportsABadCueOnce) {
    EXPECT_EQ(lines_and_codes(with_subtitle_file(good_cue + "2\nsoon\nBye\n", R"(open "takes" |> subtitles "s.srt")")),
              Reports{"s.srt:6 bad-cue"});
}

TEST(SubtitlesCommand, AFileWithoutCuesShowsItsFirstBadLine) {
    const ScriptOutcome outcome = with_subtitle_file("1\n00:00:01:12 --> 00:00:02:00\nA\n\n2\nlater\nB\n");
    EXPECT_EQ(lines_and_codes(outcome), Reports{"1 bad-subtitles"});
    for (const char* part : {"s.srt:2:1", "00:00:01:12 --> 00:00:02:00", "count frames"}) {
        EXPECT_NE(messages(outcome).find(part), std::string::npos) << messages(outcome);
    }
}

TEST(SubtitlesCommand, CuesThatAllComeTooLateAreAWarningWithTheShiftThatHelps) {
    const std::string late = "1\n01:00:01,000 --> 01:00:02,000\nHello\n";
    const std::string script = R"(open "talk.mp4" |> subtitles "s.srt" shift: )";
    const ScriptOutcome outcome = with_subtitle_file(late);
    EXPECT_EQ(lines_and_codes(outcome), Reports{"1 no-effect"});
    EXPECT_NE(messages(outcome).find("`shift: -3600`"), std::string::npos) << messages(outcome);
    EXPECT_EQ(lines_and_codes(with_subtitle_file(late, script + "-3600")), Reports{});
    EXPECT_EQ(lines_and_codes(with_subtitle_file(late, script + "-3602")), Reports{"1 no-effect"});
}

TEST(SubtitlesCommand, ANamedEncodingSettlesTheGuess) {
    const std::string legacy = good_cue + "caf\xE9";
    const std::string script = R"(open "talk.mp4" |> subtitles "s.srt" encoding: )";
    EXPECT_EQ(lines_and_codes(with_subtitle_file(legacy)), Reports{"1 guessed-encoding"});
    EXPECT_EQ(lines_and_codes(with_subtitle_file(legacy, script + "\"latin1\"")), Reports{});
    EXPECT_EQ(lines_and_codes(with_subtitle_file(legacy, script + "\"klingon\"")), Reports{"1 out-of-range"});
}

TEST(SubtitlesCommand, AHugeFileMeetsTheLimit) {
    EXPECT_EQ(lines_and_codes(with_subtitle_file(std::string(max_subtitle_bytes + 1, 'x'))), Reports{"1 limit"});
}

}  // namespace
}  // namespace vidlang::test
