#include <sstream>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

class Manual : public CommandLine {
protected:
    /// What bash offers for the last of these words.
    Arguments bash_offers(const Arguments& line) const {
        const std::string command = R"(source "$0"; COMP_WORDS=(vidlang "$@"); COMP_CWORD=$#; _vidlang
                                       printf '%s\n' "${COMPREPLY[@]}")";
        return words(
            output_of(Arguments{"bash", "-c", command, MANUAL_FOLDER "/vidlang.bash"} + line, work.prepared()));
    }

    /// What an interactive zsh makes of a line when Tab is pressed.
    std::string zsh_completes(const std::string& line) const {
        work.add("functions/_vidlang", MANUAL_FOLDER "/_vidlang");
        const std::string command = R"(zmodload zsh/zpty; zpty shell zsh -f
            zpty -w shell 'fpath=(functions $fpath); autoload compinit; compinit -uD; vidlang() { echo "<${(j:,:)@}>" }'
            zpty -w shell "$0"$'\t'
            zpty -r shell screen '*<[a-z-]*>*'; print -r -- $screen)";
        return output_of({"zsh", "-fc", command, line}, work.prepared({.environment = {{"TERM", "vt100"}}}));
    }

    /// The first word of each row under a heading of the help.
    static Arguments rows_of(const std::string& help, const std::string& heading) {
        std::istringstream lines(help.substr(help.find(heading + '\n') + heading.size() + 1));
        Arguments rows;
        for (std::string line; std::getline(lines, line) && !line.empty();) {
            const std::size_t start = heading == "Options:" ? 6 : 2;
            if (line.at(start) != ' ') {
                rows.push_back(words(line.substr(start)).at(0));
            }
        }
        return rows;
    }
};

TEST_F(Manual, EverySubcommandAndOptionIsDocumentedAndCompleted) {
    const std::string page = read_file(repository_path("docs/command-line.md"));
    const Outcome man = run(words("groff -man -Tascii -ww -P-cbou -k") + Arguments{MANUAL_FOLDER "/vidlang.1"});
    EXPECT_EQ(man.err, "");
    const Arguments subcommands = rows_of(work.vidlang({"--help"}).out, "Subcommands:");
    ASSERT_GE(subcommands.size(), 6U);
    for (const std::string& subcommand : subcommands) {
        EXPECT_NE(page.find("vidlang " + subcommand), std::string::npos) << subcommand;
        EXPECT_NE(man.out.find("vidlang " + subcommand), std::string::npos) << subcommand;
        const Arguments options = rows_of(work.vidlang({subcommand, "--help"}).out, "Options:");
        EXPECT_EQ(bash_offers({subcommand, "--"}), options);
        for (const std::string& option : options) {
            EXPECT_NE(page.find(option), std::string::npos) << subcommand << ' ' << option;
        }
    }
}

TEST_F(Manual, BashCompletesWordsValuesAndPaths) {
    work.write("clips/a.mp4", "");
    work.write("cut.vl", "");
    EXPECT_EQ(bash_offers(words("che")), words("check"));
    EXPECT_EQ(bash_offers(words("cache cl")), words("clear"));
    EXPECT_EQ(bash_offers(words("help cross")), words("crossfade"));
    EXPECT_EQ(bash_offers(words("--progress j")), words("json"));
    EXPECT_EQ(bash_offers(words("run --backend =")), words("ffmpeg gst"));
    EXPECT_EQ(bash_offers(words("check -C c")), words("clips"));
    EXPECT_EQ(bash_offers(words("check cu")), words("cut.vl"));
}

TEST_F(Manual, ZshCompletesWordsValuesAndPaths) {
    work.write("talk.vl", "");
    EXPECT_TRUE(says(zsh_completes("vidlang che\t--no-m\t--format=j\tta"), "<check,--no-media,--format=json,talk.vl>"));
}

}  // namespace
}  // namespace vidlang::test
