#include <gmock/gmock.h>

#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

TEST(FmtCommand, RewritesTheScriptsOfAFolder) {
    const WorkFolder work;
    work.write("edits/deep/a.vl", "\xEF\xBB\xBFx:=1\r\n");
    work.write("edits/notes.txt", "x:=1");
    EXPECT_EQ(work.vidlang({"fmt", "edits"}).status, 0);
    EXPECT_EQ(work.read("edits/deep/a.vl"), "x := 1\n");
    EXPECT_EQ(work.read("edits/notes.txt"), "x:=1");
}

TEST(FmtCommand, CheckListsWhatWouldChangeAndChangesNothing) {
    const WorkFolder work;
    work.write("a.vl", "x:=1");
    work.write("b.vl", "x := 1\n");
    const Outcome outcome = work.vidlang({"fmt", "--check", "a.vl", "b.vl"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "a.vl\n");
    EXPECT_EQ(work.read("a.vl"), "x:=1");
    EXPECT_EQ(work.vidlang({"fmt", "--check", "b.vl"}).status, 0);
}

TEST(FmtCommand, LeavesWhatItCannotReadAndGoesOn) {
    const WorkFolder work;
    work.write("broken.vl", "x:=1\ny:=(");
    work.write("legacy.vl", "x:=\"caf\xE9\"");
    work.write("good.vl", "x:=1");
    const Outcome outcome = work.vidlang({"fmt", "broken.vl", "legacy.vl", "missing.vl", "good.vl"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, testing::ContainsRegex("broken.vl:2:.*legacy.vl.*missing.vl"));
    EXPECT_EQ(work.read("broken.vl"), "x:=1\ny:=(");
    EXPECT_EQ(work.read("legacy.vl"), "x:=\"caf\xE9\"");
    EXPECT_EQ(work.read("good.vl"), "x := 1\n");
}

TEST(FmtCommand, KeepsALinkAndTheMode) {
    namespace fs = std::filesystem;
    const WorkFolder work;
    fs::permissions(work.write("a.vl", "x:=1"), fs::perms::owner_all);
    fs::create_symlink("a.vl", work / "link.vl");
    work.vidlang({"fmt", "link.vl"});
    EXPECT_EQ(work.read("a.vl"), "x := 1\n");
    EXPECT_EQ(fs::status(work / "a.vl").permissions(), fs::perms::owner_all);
    EXPECT_TRUE(fs::is_symlink(work / "link.vl"));
}

TEST(FmtCommand, FiltersStandardInput) {
    EXPECT_EQ(WorkFolder().vidlang({"fmt", "-"}, {.input = "x:=1"}).out, "x := 1\n");
    EXPECT_EQ(WorkFolder().vidlang({"fmt", "-"}, {.input = "x:=("}).out, "x:=(");
}

}  // namespace
}  // namespace vidlang::test
