#include "backends/services/subtitles/caption_pages.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace vidlang {
namespace {

/// The lit word is in angle brackets.
std::string pages_of(const std::vector<TextRange>& ranges, std::size_t most_words = 3) {
    std::string text;
    for (const Cue& cue : caption_pages(ranges, most_words, {255, 0, 0})) {
        text += fmt::format("[{} {} ", cue.from.decimal(), cue.to.decimal());
        for (const TextSpec::Run& run : cue.runs) {
            text += run.colour ? '<' + run.text + '>' : run.text;
        }
        text += ']';
    }
    return text;
}

/// A second for each.
std::vector<TextRange> spoken(const std::vector<std::string>& words) {
    std::vector<TextRange> ranges;
    ranges.reserve(words.size());
    for (const std::string& word : words) {
        ranges.push_back({std::ssize(ranges), std::ssize(ranges) + 1, word});
    }
    return ranges;
}

TEST(CaptionPages, ShowAFewWordsWithTheSpokenOneLit) {
    EXPECT_EQ(pages_of(spoken({"a", "b", "c"}), 2), "[0 1 <a >b][1 2 a <b>][2 3 <c>]");
}

TEST(CaptionPages, EndWithASentenceButNotWithATitle) {
    EXPECT_EQ(pages_of(spoken({"Go.", "Dr.", "No"})), "[0 1 <Go.>][1 2 <Dr. >No][2 3 Dr. <No>]");
}

TEST(CaptionPages, BridgeShortGapsAndClearBeforeLongOnes) {
    EXPECT_EQ(pages_of({{0, 1, "a"}, {{6, 5}, 2, "b"}}), "[0 1.2 <a >b][1.2 2 a <b>]");
    EXPECT_EQ(pages_of({{0, 1, "a"}, {{3, 2}, 2, "b"}}), "[0 1 <a >b][1 1.5 a b][1.5 2 a <b>]");
    EXPECT_EQ(pages_of({{0, 1, "a"}, {3, 4, "b"}}), "[0 1 <a>][3 4 <b>]");
}

TEST(CaptionPages, TakeWordsOutOfOrderOverlappingOrWithoutLength) {
    EXPECT_EQ(pages_of({{2, 3, "c"}, {0, 5, "a"}, {1, 1, "b"}}), "[0 1 <a >b c][1 2 a b c][2 3 a b <c>]");
}

TEST(CaptionPages, ShareAPhrasesTimeAmongItsWords) {
    EXPECT_EQ(pages_of({{0, 4, "a bcd"}}), "[0 1 <a >bcd][1 4 a <bcd>]");
}

TEST(CaptionPages, JoinThePiecesOfOneWord) {
    EXPECT_EQ(pages_of(spoken({"well", "-known", "3", ".5", "l", "'eau"}), 1),
              "[0 2 <well-known>][2 4 <3.5>][4 6 <l'eau>]");
    EXPECT_EQ(pages_of(spoken({"«", "bien", "?", "»"}), 1), "[0 4 <«\u00A0bien\u00A0?\u00A0»>]");
    EXPECT_EQ(pages_of(spoken({"at", "-5", "'cause"}), 1), "[0 1 <at>][1 2 <-5>][2 3 <'cause>]");
}

TEST(CaptionPages, PutNoSpaceBetweenChineseWords) {
    EXPECT_EQ(pages_of(spoken({"你好", "世界"})), "[0 1 <你好>世界][1 2 你好<世界>]");
}

TEST(CaptionPages, TellWordsFromPhrases) {
    EXPECT_TRUE(are_single_words(spoken({" So,", "yes"})));
    EXPECT_FALSE(are_single_words(spoken({"So, yes", "No"})));
    EXPECT_FALSE(are_single_words(spoken({"今天我们来谈谈视频剪辑"})));
}

}  // namespace
}  // namespace vidlang
