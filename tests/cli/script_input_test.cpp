#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

using ScriptInput = CommandLine;

TEST_F(ScriptInput, ComesFromStandardInput) {
    EXPECT_EQ(work.vidlang({"-"}, {.input = "print 1 + 1"}).out, "2\n");
}

TEST_F(ScriptInput, ComesFromAPipeWithAName) {
    EXPECT_EQ(shell(R"("$0" <(echo print 3))").out, "3\n");
}

TEST_F(ScriptInput, EachEvalOptionIsALine) {
    EXPECT_EQ(work.vidlang({"-e", "n := 2 # two", "-e", "print n"}).out, "2\n");
}

TEST_F(ScriptInput, StandardInputTakesANameForMessagesAndImports) {
    work.write("edits/sizes.vl", "n := 4");
    const Arguments named = words("- --stdin-name edits/main.vl");
    EXPECT_EQ(work.vidlang(named, {.input = "import \"sizes.vl\"\nprint n"}).out, "4\n");
    EXPECT_TRUE(ends(work.vidlang(named, {.input = "print m"}), 1, "edits/main.vl:1:7: error"));
}

TEST_F(ScriptInput, TheLastSettingWinsAndMayHoldEqualsSigns) {
    EXPECT_EQ(work.render("s := \"\"\nprint s", words("--set s=first --set s=a=b")).out, "a=b\n");
}

TEST_F(ScriptInput, ANameAfterTwoDashesIsAFile) {
    work.write("-q", "print 5");
    EXPECT_EQ(work.vidlang(words("-- -q")).out, "5\n");
}

TEST_F(ScriptInput, AMissingScriptIsNamed) {
    EXPECT_TRUE(ends(work.vidlang({"edit.vl"}), 1, "edit.vl"));
}

TEST_F(ScriptInput, AnEmptyNameIsNoScript) {
    EXPECT_TRUE(ends(work.vidlang({""}), 2, "a script is needed"));
}

TEST_F(ScriptInput, AFolderIsNoScript) {
    EXPECT_TRUE(ends(work.vidlang({"."}), 1, "Is a directory"));
}

TEST_F(ScriptInput, EndlessInputMeetsTheLimit) {
    EXPECT_TRUE(ends(shell(R"(yes '# more' | "$0" -)"), 1, "limit"));
}

TEST_F(ScriptInput, TheScriptAndItsPathsCountFromTheChosenFolder) {
    work.write("s.vl", "print 0");
    work.write("clips/s.vl", beep);
    EXPECT_TRUE(ends(work.vidlang(words("-C clips s.vl")), 0));
    EXPECT_TRUE(work.has("clips/o.wav"));
}

TEST_F(ScriptInput, AScriptThatTheChosenFolderLacksCountsFromTheStart) {
    work.write("edits/sizes.vl", "n := 4");
    work.write("edits/s.vl", "import \"sizes.vl\"\nprint n");
    work.write("clips/notes.txt", "");
    EXPECT_EQ(work.vidlang(words("-C clips edits/s.vl")).out, "4\n");
}

TEST_F(ScriptInput, AScriptRunsByItsFirstLine) {
    work.write("edit", "#!/usr/bin/env vidlang\nn := 1\nprint n");
    EXPECT_EQ(shell(R"(mkdir bin; ln -s "$0" bin; chmod +x edit; PATH=bin ./edit --set n=7)").out, "7\n");
}

TEST_F(ScriptInput, TheLocaleChangesNothing) {
    for (const char* locale : {"C", "de_DE.UTF-8", "nonsense"}) {
        const Launch launch{.environment = {{"LC_ALL", locale}}};
        EXPECT_EQ(work.render("n := 1\nprint \"größe\" n * 1000.5", {"--set", "n=1.5"}, launch).out, "größe 1500.75\n");
    }
}

}  // namespace
}  // namespace vidlang::test
