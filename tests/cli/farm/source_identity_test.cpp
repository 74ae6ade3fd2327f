#include <fstream>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

/// The parameter is the size of the source: a small one is hashed whole, and a large one is not.
class SourceOnANode : public CommandLine, public testing::WithParamInterface<int> {
protected:
    SourceOnANode() {
        work.add("a.nut", numbered_clip({.audio = "", .options = "-c:v rawvideo", .extension = ".nut"}));
        std::filesystem::resize_file(work / "a.nut", GetParam());
        const std::string script = R"(open "a.nut" |> cut 0 0.2 |> export "o.mp4")";
        work.write("job.sh",
                   output_of({program_path(), "farm", "--dry-run", "--tasks=1", "-e", script}, work.prepared()));
    }

    Outcome run_task(Launch launch = {}) const {
        launch.environment["SLURM_ARRAY_TASK_ID"] = "1";
        return run({"sh", "job.sh"}, work.prepared(launch));
    }
};

TEST_P(SourceOnANode, IsTheSameThroughAnotherMount) {
    EXPECT_TRUE(ends(run_task({.environment = {{"LD_PRELOAD", OTHER_MOUNT}}}), 0, "1 chunk"));
}

TEST_P(SourceOnANode, IsNewAfterAnEditInItsMiddleThatKeepsSizeAndTime) {
    const auto written = std::filesystem::last_write_time(work / "a.nut");
    std::fstream(work / "a.nut").seekp(200'000) << "edited";
    std::filesystem::last_write_time(work / "a.nut", written);
    EXPECT_TRUE(ends(run_task(), 1, "other sources"));
}

TEST_F(CommandLine, ANodeRefusesALutThatChangedAfterTheJobWasSent) {
    work.write("look.cube", "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n");
    const std::string script = R"(color "red" 0.1 |> resize 64 36 |> lut "look.cube" |> export "o.mp4")";
    work.write("job.sh", output_of({program_path(), "farm", "--dry-run", "--tasks=1", "-e", script}, work.prepared()));
    const Launch task = work.prepared({.environment = {{"SLURM_ARRAY_TASK_ID", "1"}}});
    EXPECT_TRUE(ends(run({"sh", "job.sh"}, task), 0, "1 chunk"));
    work.write("look.cube", "LUT_1D_SIZE 2\n0 0 0\n1 1 0\n");
    EXPECT_TRUE(ends(run({"sh", "job.sh"}, task), 1, "other sources"));
}

INSTANTIATE_TEST_SUITE_P(Bytes, SourceOnANode, testing::Values(1 << 20, 17 << 20));

}  // namespace
}  // namespace vidlang::test
