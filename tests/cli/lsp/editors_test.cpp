#include <algorithm>
#include <cstdlib>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/lsp_client/editor.h"

namespace vidlang::test {
namespace {

using Words = std::set<std::string>;

/// The runs of small letters that lie between `before` and `after`.
Words words_between(const std::string& text, const std::string& before, const std::string& after) {
    Words found;
    for (std::size_t at = text.find(before); at != std::string::npos; at = text.find(before, at + 1)) {
        const std::size_t start = at + before.size();
        std::string part = text.substr(start, text.find(after, start) - start);
        std::replace(part.begin(), part.end(), '|', ' ');
        for (const std::string& word : words(part)) {
            if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos) {
                found.insert(word);
            }
        }
    }
    return found;
}

/// The lexer's rules that spell out a word.
Words reserved_words() {
    const std::string grammar = read_file(repository_path("grammar/VidLang.g4"));
    const std::size_t start = grammar.find("\nBOOLEAN");
    std::string rules = grammar.substr(start, grammar.find("\nIDENTIFIER", start) - start);
    std::erase(rules, '\'');
    return words_between(rules, ": ", ";");
}

TEST(EditorFiles, TheTextMateGrammarHasTheReservedWords) {
    Words listed;
    for (const Json& pattern :
         Json(Json::parse(read_file(repository_path("grammar/editors/vidlang.tmLanguage.json")))["patterns"])) {
        listed.merge(words_between(pattern.value("match", ""), "\\b(", ")\\b"));
    }
    EXPECT_THAT(listed, testing::Contains("while"));
    EXPECT_EQ(listed, reserved_words());
}

TEST(EditorFiles, TheVimSyntaxHasTheReservedWords) {
    EXPECT_EQ(
        words_between(read_file(repository_path("grammar/editors/vim/syntax/vidlang.vim")), "syntax keyword ", "\n"),
        reserved_words());
}

TEST(Neovim, HighlightsDiagnosesRenamesAndFormats) {
    const WorkFolder work;
    const TempFolder home;
    work.write("s.vl", "gain:=2 # loud\nif true {tone 440 1|>volume gain}\nprint \"🎬\" gian\ntext \"a\" length:1\n");
    const Launch launch{.environment = {{"HOME", home.path()},
                                        {"PATH", program_path().parent_path().string() + ':' + std::getenv("PATH")}}};
    const Outcome outcome = run({"nvim", "--headless", "--clean", "-n", "--cmd",
                                 "set runtimepath+=" + repository_path("grammar/editors/vim").string(), "-S",
                                 repository_path("tests/cli/lsp/neovim_session.lua")},
                                work.prepared(launch));
    EXPECT_EQ(outcome.out,
              "tone is vidlangCommand\n440 is vidlangNumber\nvolume is vidlangPiped\nlength is vidlangOption\n"
              "# is vidlangComment\nif is vidlangKeyword\ngain is \n"
              "underlined gian\nhover ```vidlang gain: Number ``` \ncompletion gain\ndone\n")
        << outcome.err;
    EXPECT_EQ(work.read("s.vl"),
              "lautstärke := 2  # loud\nif true { tone 440 1 |> volume lautstärke }\nprint \"🎬\" lautstärke\n"
              "text \"a\" length: 1\n");
}

}  // namespace
}  // namespace vidlang::test
