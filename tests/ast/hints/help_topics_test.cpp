#include "ast/hints/help_topics.h"

#include <sstream>

#include <gmock/gmock.h>

#include "ast/builtins/catalogue.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string help_on(std::string_view name) {
    return language_help(name).value_or("");
}

std::vector<std::string> parted(std::string_view words) {
    std::vector<std::string> parts;
    std::istringstream stream{std::string(words)};
    for (std::string word; std::getline(stream, word, '|');) {
        parts.push_back(word);
    }
    return parts;
}

TEST(HelpTopics, EachExampleRunsWithoutAMessage) {
    for (const HelpTopic& topic : help_topics()) {
        SampleHost host;
        const ScriptOutcome outcome = host.run(std::string(topic.example));
        EXPECT_EQ(messages(outcome), "") << topic.name;
        EXPECT_FALSE(outcome.exports.empty() && host.printed.empty()) << topic.name;
    }
}

TEST(HelpTopics, EachIsListedAndFoundByAllItsNames) {
    for (const HelpTopic& topic : help_topics()) {
        EXPECT_THAT(topic_list(), HasSubstr(std::string(topic.summary)));
        EXPECT_THAT(help_on(topic.name), HasSubstr(std::string(topic.text)));
        for (const std::string& synonym : parted(topic.synonyms)) {
            EXPECT_THAT(help_on(synonym), HasSubstr(std::string(topic.text))) << synonym;
        }
    }
}

TEST(HelpTopics, KeyframesListsWhatTakesThem) {
    EXPECT_THAT(help_on("keyframes"),
                AllOf(HasSubstr("\n  zoom         k x: y:\n"), testing::Not(HasSubstr("\n  reverse"))));
}

TEST(HelpTopics, ACommandComesBeforeTheTopicOfItsName) {
    EXPECT_THAT(help_on("speed"), AllOf(testing::StartsWith("clip |> speed k"), HasSubstr("--draft")));
}

TEST(HelpWords, EachIsNoCommandAndLeadsToOne) {
    for (const Habit& habit : habits()) {
        for (const std::string& word : parted(habit.words)) {
            EXPECT_EQ(find_command(word), nullptr) << word;
            const Command* command = find_command(habit.command);
            ASSERT_NE(command, nullptr) << word;
            EXPECT_THAT(help_on(word), HasSubstr(std::string(command->example.substr(0, command->example.find('\n')))))
                << word;
        }
    }
}

TEST(HelpWords, LetterCaseDoesNotMatter) {
    EXPECT_THAT(help_on("GreenScreen"), HasSubstr("its command for that is 'chromakey'"));
}

TEST(HelpWords, AnOptionNamesItsCommands) {
    EXPECT_THAT(help_on("crf"), HasSubstr("'crf:' of 'export' takes a Number, from 0 to 63"));
    EXPECT_THAT(help_on("margin:"), AllOf(HasSubstr("'overlay'"), HasSubstr("'captions'")));
}

TEST(HelpWords, AnUnknownWordHasNoHelp) {
    EXPECT_FALSE(language_help("nonesuch"));
    EXPECT_FALSE(language_help(""));
    EXPECT_FALSE(language_help("trim|atrim"));
}

}  // namespace
}  // namespace vidlang::test
