#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

using TextFiles = CommandLine;

const std::string index_script = R"(write "out/index.txt" ["é", 1.5])";

TEST_F(TextFiles, AreWrittenOnlyByARunWithoutErrors) {
    EXPECT_TRUE(ends(work.vidlang({"check", "-e", index_script}), 0));
    work.vidlang({"dump", "plan", "-e", index_script + '\n' + beep});
    EXPECT_TRUE(ends(work.vidlang({"-e", index_script + "\nprint m"}), 1));
    EXPECT_FALSE(work.has("out"));
    EXPECT_TRUE(ends(work.vidlang({"-e", index_script}), 0, "wrote out/index.txt (text, 7 "));
    EXPECT_EQ(work.read("out/index.txt"), "é\n1.5\n");
}

TEST_F(TextFiles, NeverReplaceTheScriptOrALinkToASource) {
    EXPECT_TRUE(ends(work.attempt(R"(write "script.vl" "x")"), 1, "overwrites-source"));
    work.write("a.txt", "kept\n");
    std::filesystem::create_symlink("a.txt", work / "link.txt");
    EXPECT_TRUE(ends(work.attempt(R"(write "link.txt" (read "a.txt"))"), 1, "overwrites-source"));
    EXPECT_EQ(work.read("a.txt"), "kept\n");
}

TEST_F(TextFiles, ThatCannotBeStoredFailTheRun) {
    work.write("out", "a file in the way");
    EXPECT_TRUE(ends(work.vidlang({"check", "-e", index_script}), 1, "cannot-write"));
    EXPECT_TRUE(ends(work.attempt(index_script), 1, "cannot-write"));
}

}  // namespace
}  // namespace vidlang::test
