#include <gmock/gmock.h>

#include "tests/ast/data/reading.h"

namespace vidlang::test {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;

std::string cues_of(const std::string& file, const std::string& bytes, const std::string& options = {}) {
    return printed_with(
        file, bytes,
        "cues \"" + file + "\" " + options + R"vl( |> map [c] ( "\(c.start)-\(c.end) \(c.text)" ) |> join "|")vl");
}

std::string words_of(const std::string& file, const std::string& bytes) {
    return cues_of(file, bytes, "words: true");
}

TEST(Cues, OfWhisper) {
    const std::string whisper = R"({"text": " So um", "segments": [
        {"start": 0.0, "end": 3.9000000000000004, "text": " So um", "tokens": [1, 2], "avg_logprob": NaN, "words": [
            {"word": " So", "start": 0.5, "end": 0.9}, {"word": " um", "start": 1, "end": 1}]},
        {"start": 4, "end": 5, "text": " a bcd", "tokens": [3]}, {"start": 5, "end": 6, "text": ""}]})";
    EXPECT_EQ(cues_of("t.json", whisper), "0-3.9 So um|4-5 a bcd");
    EXPECT_EQ(words_of("t.json", whisper), "0.5-0.9 So|1-1 um|4-4.25 a|4.25-5 bcd");
}

TEST(Cues, OfWhisperXPlaceTheWordsThatHaveNoTimes) {
    EXPECT_EQ(words_of("t.json", R"({"segments": [{"start": 0, "end": 6, "text": "In 20 2014 we 5", "words": [
                  {"word": "In", "start": 0, "end": 1}, {"word": "20"}, {"word": "2014"},
                  {"word": "we", "start": 4, "end": 5}, {"word": "5"}]}], "word_segments": []})"),
              "0-1 In|1-2 20|2-4 2014|4-5 we|5-6 5");
}

TEST(Cues, OfWhisperCppJoinTokensIntoWords) {
    const std::string start =
        R"({"transcription": [{"offsets": {"from": 1000, "to": 4000}, "text": " Hello, you", "tokens": [
        {"text": "[_BEG_]", "offsets": {"from": 0, "to": 0}}, {"text": " Hel", "offsets": {"from": 1100, "to": 1200}},)";
    const std::string end = R"({"text": " you", "offsets": {"from": 3000, "to": 3500}}, {"text": "[_TT_200]"}]}]})";
    EXPECT_EQ(words_of("t.json", start + R"({"text": "lo,", "offsets": {"from": 1200, "to": 1500}},)" + end),
              "1.1-1.5 Hello,|3-3.5 you");
    EXPECT_EQ(words_of("t.json", start + end), "1-3 Hello,|3-4 you") << "these tokens do not spell the text";
}

TEST(Cues, OfAServiceThatListsWordsApart) {
    const std::string both =
        R"({"segments": [{"start": 0, "end": 9, "text": "Hi"}], "words": [{"word": "Hi", "start": 1, "end": 2}]})";
    EXPECT_EQ(cues_of("t.json", both), "0-9 Hi");
    EXPECT_EQ(words_of("t.json", both), "1-2 Hi");
}

TEST(Cues, OfOtherJsonAreRefused) {
    EXPECT_THAT(cues_of("t.json", R"({"talks": []})"), HasSubstr("is not a transcript"));
    EXPECT_THAT(cues_of("t.json", R"({"segments": [{"start": 1, "text": "a"}]})"),
                HasSubstr(R"(segments[0] of "t.json" has no time in the field "end")"));
}

TEST(Cues, OfSubtitlesAreSortedAndNotStacked) {
    EXPECT_EQ(
        cues_of("t.srt", "2\n00:00:02,000 --> 00:00:04,000\n<i>b</i>\nc\n\n1\n00:00:01,000 --> 00:00:03,000\na\n"),
        "1-3 a|2-4 b\nc");
}

TEST(Cues, OfWebVttHaveTheirKaraokeTimes) {
    EXPECT_EQ(
        words_of("t.vtt", "WEBVTT\n\n00:01.000 --> 00:05.000\nCaf&eacute;<00:02.000><c> a b</c> <00:00:04.500>c\n"),
        "1-2 Café|2-3.25 a|3.25-4.5 b|4.5-5 c");
}

TEST(Cues, OfSubStation) {
    const std::string ass =
        "[Script Info]\n[V4+ Styles]\nFormat: Name, Text\n[Events]\nFormat: End, Start, Text\n"
        "Comment: 0:00:02.00,0:00:01.00,unseen\n"
        "Dialogue: 0:00:04.50,0:00:01.00,{\\an8\\k50}a{note}{\\k100}b, {\\kf20}<i>&amp;\\Nc\n"
        "Dialogue: 0:00:06.00,0:00:05.00,{\\p1}m 0 0 l 9 9{\\p0}\n";
    EXPECT_EQ(cues_of("t.ass", ass), "1-4.5 ab, <i>&amp;\nc");
    EXPECT_EQ(words_of("t.ass", ass), "1-2.5 ab,|2.5-4.277 <i>&amp;|4.277-4.5 c");
    EXPECT_THAT(cues_of("t.ass", ass + "Dialogue: soon,0:00:01.00,x\n"),
                AllOf(HasSubstr("t.ass:9:1: warning"), EndsWith("\nc")));
}

}  // namespace
}  // namespace vidlang::test
