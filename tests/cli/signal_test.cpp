#include <csignal>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

class Signals : public CommandLine {
protected:
    /// A copy of the program whose render never ends, and cannot be asked to.
    std::unique_ptr<Process> start_stuck(const std::string& path, const Arguments& wrapper = {}) {
        if (!installation_.has("vidlang")) {
            std::filesystem::copy_file(program_path(), installation_ / "vidlang");
            installation_.add("modules/stuck.so", STUCK_BACKEND);
        }
        const Arguments line{installation_ / "vidlang", "--backend=stuck", "-e",
                             "tone 440 1 |> export \"" + path + '"'};
        auto process = std::make_unique<Process>(wrapper + line, work.prepared());
        EXPECT_TRUE(eventually([&] { return says(process->err(), "stuck now") || !process->running(); }));
        return process;
    }

private:
    TempFolder installation_;
};

TEST_F(Signals, StopARenderAndKeepTheOldFile) {
    work.write("o.mp4", "old");
    for (const std::string& backend : built_backends()) {
        const auto process = work.start({"--progress=json", "--backend", backend, "-e",
                                         R"(color "red" 36000 |> fade 18000 |> export "o.mp4" width: 64)"});
        ASSERT_TRUE(eventually([&] { return says(process->err(), "progress") || !process->running(); }));
        process->signal(SIGINT);
        EXPECT_TRUE(ends(process->wait(), 130)) << backend;
        EXPECT_EQ(work.names(), Arguments{"o.mp4"});
        EXPECT_EQ(work.read("o.mp4"), "old");
    }
}

TEST_F(Signals, StopAnEngineThatHangsAndLeaveNothing) {
    const auto process = start_stuck("new/folder/o.wav");
    ASSERT_EQ(work.names("new/folder").size(), 1U);
    process->signal(SIGTERM);
    EXPECT_TRUE(ends(process->wait(), 143));
    EXPECT_EQ(work.names(), Arguments{});
}

TEST_F(Signals, StopTheWaitForAScript) {
    const auto process = work.start({"-"}, {.interactive = true});
    process->send(std::string(1 << 20, '\n'));  // More than a socket holds, so the program is reading by now.
    process->signal(SIGHUP);
    ASSERT_TRUE(eventually([&] { return !process->running(); }));
    EXPECT_TRUE(ends(process->wait(), 129));
}

TEST_F(Signals, AHangUpIsIgnoredUnderNohup) {
    const auto process = start_stuck("o.wav", {"nohup"});
    process->signal(SIGHUP);
    process->signal(SIGTERM);
    EXPECT_TRUE(ends(process->wait(), 143));
}

TEST_F(Signals, WhatAKilledRunLeavesGoesWithTheNext) {
    work.write("o.wav", "old");
    const auto process = start_stuck("o.wav");
    process->signal(SIGKILL);
    process->wait();
    EXPECT_EQ(work.read("o.wav"), "old");
    ASSERT_EQ(work.names().size(), 2U);
    EXPECT_TRUE(ends(work.vidlang({"-e", beep}), 0));
    EXPECT_EQ(work.names(), Arguments{"o.wav"});
}

TEST_F(Signals, ARunLeavesAnothersUnfinishedFileAlone) {
    const auto process = start_stuck("o.wav");
    const std::string unfinished = work.names().at(0);
    EXPECT_TRUE(ends(work.vidlang({"-e", beep}), 0));
    EXPECT_EQ(work.read(unfinished), "half");
}

TEST_F(Signals, AReaderThatLeavesEndsPrintingQuietly) {
    const Outcome outcome = shell(R"(set -o pipefail; "$0" -e 'for n in (range 0 100000) { print n }' | head -1)");
    EXPECT_TRUE(ends(outcome, 141));
    EXPECT_EQ(outcome.out + outcome.err, "0\n");
}

TEST_F(Signals, ARenderOutlivesTheReaderOfItsMessages) {
    EXPECT_TRUE(ends(shell("exec 2> >(true); wait $!; \"$0\" --progress=json -e '" + beep + "'"), 0));
    EXPECT_TRUE(work.has("o.wav"));
}

TEST_F(Signals, PrintingToAFullDiskIsAnError) {
    EXPECT_TRUE(ends(shell(R"("$0" -e 'print 1' >/dev/full)"), 1, "No space left"));
}

}  // namespace
}  // namespace vidlang::test
