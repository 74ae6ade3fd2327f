// A source is never overwritten. These run on the real disk, because links are what they are about.

#include <fstream>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"
#include "tests/support/temp_folder.h"

namespace vidlang::test {
namespace {

class Links : public testing::Test, protected SampleHost {
protected:
    Links() {
        std::ofstream(folder / "a.mp4") << "media";
        std::filesystem::create_hard_link(folder / "a.mp4", folder / "hard.mp4");
        std::filesystem::create_symlink("a.mp4", folder / "soft.mp4");
        std::filesystem::create_directory_symlink(".", folder / "here");
    }

    Disk& disk() override { return real_disk; }

    std::string opening(const char* name) const { return fmt::format("open \"{}\"\n", (folder / name).string()); }
    std::string exporting(const char* name) const {
        return fmt::format("color \"red\" 1 |> export \"{}\"\n", (folder / name).string());
    }

    TempFolder folder;
    LocalDisk real_disk;
};

TEST_F(Links, NoSpellingOfAnOpenedFileCanBeExportedTo) {
    for (const char* alias : {"a.mp4", "./a.mp4", "hard.mp4", "soft.mp4", "here/a.mp4", "new/../here/a.mp4"}) {
        EXPECT_EQ(lines_and_codes(run(opening("a.mp4") + exporting(alias))), Lines{"2 overwrites-source"}) << alias;
    }
}

TEST_F(Links, AFileOpenedThroughALinkIsProtected) {
    EXPECT_EQ(lines_and_codes(run(opening("soft.mp4") + exporting("a.mp4"))), Lines{"2 overwrites-source"});
}

TEST_F(Links, AnExportToALinkIsRefusedWhenItsFileIsOpenedLater) {
    for (const char* alias : {"hard.mp4", "soft.mp4"}) {
        EXPECT_EQ(lines_and_codes(run(exporting(alias) + opening("a.mp4"))), Lines{"1 overwrites-source"}) << alias;
    }
}

TEST_F(Links, AnExportCanBeReopenedByAnotherSpelling) {
    EXPECT_EQ(messages(run(exporting("new/b.mp4") + opening("here/new/b.mp4") + "print (duration stream)")), "");
    EXPECT_EQ(printed, Lines{"1"});
}

TEST_F(Links, APipeIsRefusedWithoutWaitingOnIt) {
    ASSERT_EQ(mkfifo((folder / "pipe.mp4").c_str(), 0600), 0);
    EXPECT_EQ(lines_and_codes(run(opening("pipe.mp4") + exporting("pipe.mp4"))),
              (Lines{"1 bad-media", "2 invalid-path"}));
}

}  // namespace
}  // namespace vidlang::test
