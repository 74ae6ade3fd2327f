#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

namespace fs = std::filesystem;

class OutputFile : public CommandLine {
protected:
    Outcome export_to(const std::string& path) const {
        return work.vidlang({"-e", "tone 440 0.1 |> export \"" + path + '"'});
    }

    /// Root writes anywhere, unless it gives up that power.
    Outcome run_unprivileged(const std::string& script) const {
        const Arguments drop = geteuid() == 0 ? words("setpriv --bounding-set=-dac_override") : Arguments{};
        return run(drop + Arguments{program_path(), "-e", script}, work.prepared());
    }

    bool holds_the_beep(const std::string& path) const { return listen(work / path).samples() == 4800; }
};

TEST_F(OutputFile, MissingFoldersAreCreated) {
    EXPECT_TRUE(ends(export_to("a/b/o.wav"), 0, "wrote a/b/o.wav (0.1 s, "));
    EXPECT_EQ(work.names("a/b"), Arguments{"o.wav"});
}

TEST_F(OutputFile, MayHaveTheLongestName) {
    const std::string name = std::string(251, 'n') + ".wav";
    EXPECT_TRUE(ends(export_to(name), 0));
    EXPECT_EQ(work.names(), Arguments{name});
}

TEST_F(OutputFile, TooLongANameLeavesNoFolder) {
    EXPECT_TRUE(ends(export_to("new/" + std::string(252, 'n') + ".wav"), 1, "too long"));
    EXPECT_EQ(work.names(), Arguments{});
}

TEST_F(OutputFile, ALinkStaysALink) {
    work.write("store/real.wav", "old");
    fs::create_symlink("store/real.wav", work / "o.wav");
    EXPECT_TRUE(ends(export_to("o.wav"), 0));
    EXPECT_TRUE(fs::is_symlink(work / "o.wav"));
    EXPECT_TRUE(holds_the_beep("store/real.wav"));
}

TEST_F(OutputFile, ADanglingLinkGetsItsFile) {
    fs::create_symlink("store/real.wav", work / "o.wav");
    EXPECT_TRUE(ends(export_to("o.wav"), 0));
    EXPECT_TRUE(holds_the_beep("store/real.wav"));
}

TEST_F(OutputFile, ALoopOfLinksIsRefused) {
    fs::create_symlink("o.wav", work / "o.wav");
    EXPECT_TRUE(ends(export_to("o.wav"), 1, "symbolic links"));
}

TEST_F(OutputFile, APipeIsNotReplaced) {
    ASSERT_EQ(mkfifo((work / "o.wav").c_str(), 0600), 0);
    EXPECT_TRUE(ends(export_to("o.wav"), 1, "o.wav"));
    EXPECT_TRUE(fs::is_fifo(work / "o.wav"));
}

TEST_F(OutputFile, ANewFileFollowsTheUmask) {
    EXPECT_TRUE(ends(shell("umask 027; \"$0\" -e '" + beep + "'"), 0));
    EXPECT_EQ(fs::status(work / "o.wav").permissions(), fs::perms{0640});
}

TEST_F(OutputFile, AReplacedFileKeepsItsPermissions) {
    fs::permissions(work.write("o.wav", "old"), fs::perms{0604});
    EXPECT_TRUE(ends(export_to("o.wav"), 0));
    EXPECT_EQ(fs::status(work / "o.wav").permissions(), fs::perms{0604});
    EXPECT_TRUE(holds_the_beep("o.wav"));
}

TEST_F(OutputFile, AReadOnlyFileIsKept) {
    fs::permissions(work.write("o.wav", "old"), fs::perms{0444});
    EXPECT_TRUE(ends(run_unprivileged(beep), 1, "read-only"));
    EXPECT_EQ(work.read("o.wav"), "old");
}

TEST_F(OutputFile, AReadOnlyFolderIsNamed) {
    fs::create_directory(work / "locked");
    fs::permissions(work / "locked", fs::perms{0555});
    EXPECT_TRUE(ends(run_unprivileged(R"(tone 440 1 |> export "locked/new/o.wav")"), 1, "\"locked\" is read-only"));
}

TEST_F(OutputFile, RunningOutOfRoomKeepsTheOldFileAndLeavesNothing) {
    for (const std::string& backend : built_backends()) {
        work.write("o.wav", "old");
        work.render(R"(tone 440 0.1 |> export "o.wav")", {"--backend", backend});  // Lets GStreamer save its registry.
        const Outcome outcome = work.attempt(R"(tone 440 5 |> export "o.wav" |> export "a/b/o.wav")",
                                             {"--backend", backend}, {.limits = {{RLIMIT_FSIZE, 50'000}}});
        EXPECT_TRUE(ends(outcome, 1, "[cannot-write]")) << backend;
        EXPECT_TRUE(holds_the_beep("o.wav"));
        EXPECT_EQ(work.names(), words("o.wav script.vl"));
    }
}

TEST_F(OutputFile, ClosedStreamsDoNotEndUpInIt) {
    EXPECT_TRUE(ends(shell("\"$0\" --progress=json -e 'print 1; " + beep + "' <&- >&- 2>&-"), 0));
    EXPECT_TRUE(holds_the_beep("o.wav"));
}

using Batch = CommandLine;

TEST_F(Batch, GoesOnAfterAFailureAndSaysWhatFailed) {
    work.write("1.wav/inside", "");
    const Outcome outcome = work.attempt(R"([tone 300 0.1, tone 400 0.1, tone 500 0.1] |> export "{i}.wav")", {"-q"});
    EXPECT_TRUE(ends(outcome, 1, "2 files written, 1 failed:\n  1.wav\n"));
    EXPECT_NEAR(listen(work / "2.wav").frequency(0, 0.1), 500, 5);
}

TEST_F(Batch, GoesOnWithoutAFileThatIsCutOff) {
    const std::string whole = read_file(numbered_clip({.seconds = 2, .options = usual_h264 + " -movflags +faststart"}));
    work.write("in/a.mp4", whole.substr(0, whole.size() / 2));
    work.write("in/b.mp4", whole);
    EXPECT_TRUE(ends(work.attempt(R"(open "in" |> export "out/{name}.mp4")"), 1, "1 failed:\n  out/a.mp4\n"));
    EXPECT_EQ(work.names("out"), Arguments{"b.mp4"});
}

TEST_F(Batch, NothingRendersIfTheBackEndRefusesTheLastExport) {
    EXPECT_TRUE(
        ends(work.attempt(beep + "\ncolor \"red\" 1 |> export \"o.mp4\" encoder: \"nonesuch\""), 1, "nonesuch"));
    EXPECT_FALSE(work.has("o.wav"));
}

TEST_F(Batch, AnExportThatIsOpenedAgainIsWrittenOnce) {
    const std::string messages = work.render(beep + "\nopen \"o.wav\" |> loop 2 |> export \"p.wav\"").err;
    EXPECT_EQ(messages.rfind("wrote o.wav"), 0U) << messages;
    EXPECT_EQ(listen(work / "p.wav").samples(), 9600);
}

}  // namespace
}  // namespace vidlang::test
