#include <gmock/gmock.h>

#include "tests/support/workshop.h"

namespace vidlang::test {
namespace {

TEST(FmtCommand, RewritesTheScriptsOfAFolder) {
    const Workshop shop;
    shop.write("edits/deep/a.vl", "\xEF\xBB\xBFx:=1\r\n");
    shop.write("edits/notes.txt", "x:=1");
    EXPECT_EQ(shop.vidlang({"fmt", "edits"}).status, 0);
    EXPECT_EQ(shop.read("edits/deep/a.vl"), "x := 1\n");
    EXPECT_EQ(shop.read("edits/notes.txt"), "x:=1");
}

TEST(FmtCommand, CheckListsWhatWouldChangeAndChangesNothing) {
    const Workshop shop;
    shop.write("a.vl", "x:=1");
    shop.write("b.vl", "x := 1\n");
    const Outcome outcome = shop.vidlang({"fmt", "--check", "a.vl", "b.vl"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "a.vl\n");
    EXPECT_EQ(shop.read("a.vl"), "x:=1");
    EXPECT_EQ(shop.vidlang({"fmt", "--check", "b.vl"}).status, 0);
}

TEST(FmtCommand, LeavesWhatItCannotReadAndGoesOn) {
    const Workshop shop;
    shop.write("broken.vl", "x:=1\ny:=(");
    shop.write("legacy.vl", "x:=\"caf\xE9\"");
    shop.write("good.vl", "x:=1");
    const Outcome outcome = shop.vidlang({"fmt", "broken.vl", "legacy.vl", "missing.vl", "good.vl"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, testing::ContainsRegex("broken.vl:2:.*legacy.vl.*missing.vl"));
    EXPECT_EQ(shop.read("broken.vl"), "x:=1\ny:=(");
    EXPECT_EQ(shop.read("legacy.vl"), "x:=\"caf\xE9\"");
    EXPECT_EQ(shop.read("good.vl"), "x := 1\n");
}

TEST(FmtCommand, KeepsALinkAndTheMode) {
    namespace fs = std::filesystem;
    const Workshop shop;
    fs::permissions(shop.write("a.vl", "x:=1"), fs::perms::owner_all);
    fs::create_symlink("a.vl", shop / "link.vl");
    shop.vidlang({"fmt", "link.vl"});
    EXPECT_EQ(shop.read("a.vl"), "x := 1\n");
    EXPECT_EQ(fs::status(shop / "a.vl").permissions(), fs::perms::owner_all);
    EXPECT_TRUE(fs::is_symlink(shop / "link.vl"));
}

TEST(FmtCommand, FiltersStandardInput) {
    EXPECT_EQ(Workshop().vidlang({"fmt", "-"}, {.input = "x:=1"}).out, "x := 1\n");
    EXPECT_EQ(Workshop().vidlang({"fmt", "-"}, {.input = "x:=("}).out, "x:=(");
}

}  // namespace
}  // namespace vidlang::test
