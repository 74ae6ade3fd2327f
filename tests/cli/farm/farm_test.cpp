#include <algorithm>
#include <csignal>

#include <sys/stat.h>

#include "tests/cli/cli_test.h"
#include "tests/cli/farm/private_cluster.h"

namespace vidlang::test {
namespace {

/// Makes each task take seconds, so that it can be caught in the middle.
const std::string slow_grade = R"(open "a.mp4" |> loop 6 |> fade 60 |> export "o.mp4" width: 320 preset: "slow")";
const std::string quick_grade = R"(open "a.mp4" |> loop 2 |> fade 20 |> export "o.mp4" preset: "ultrafast")";

class Farm : public CommandLine {
protected:
    Farm() { work.add("a.mp4", numbered_clip({.seconds = 20, .rate = "10"})); }

    std::unique_ptr<Process> start_farm(const std::string& script, const Arguments& flags) const {
        return work.start(Arguments{"farm", "-", "--cache-dir", cache} + flags, cluster.reaching({.input = script}));
    }

    /// The inode of each finished chunk, by its key. A chunk that is encoded again gets another.
    std::map<std::string, ino_t> chunks() const {
        std::map<std::string, ino_t> inodes;
        std::error_code not_there_yet;
        for (const Path& entry : std::filesystem::directory_iterator(work / cache / "entries-v1", not_there_yet)) {
            if (struct stat file{}; !entry.has_extension() && stat(entry.c_str(), &file) == 0) {
                inodes[entry.filename()] = file.st_ino;
            }
        }
        return inodes;
    }

    testing::AssertionResult matches_a_local_render(const std::string& script) const {
        const std::string farmed = frame_checksums();
        work.render(script, {"--no-cache"});
        return farmed == frame_checksums() ? testing::AssertionSuccess() : testing::AssertionFailure();
    }

    std::string frame_checksums() const {
        return output_of(words("ffmpeg -v error -i o.mp4 -f framemd5 -"), work.prepared());
    }

    /// Slurm and the shell both give these characters a meaning.
    const std::string cache = "it's 100%j \\ $cache";
    PrivateCluster cluster;
};

TEST_F(Farm, GivesTheFramesOfALocalRender) {
    const std::string script = "#PBS -q nowhere\n#SBATCH --partition=nowhere\n" + quick_grade;
    EXPECT_TRUE(ends(start_farm(script, words("--tasks 3 -- --time=5"))->wait(), 0, "with 3 tasks"));
    EXPECT_EQ(cluster.ask("squeue --noheader --array --states=all --format=%T,%l"),
              "COMPLETED,5:00\nCOMPLETED,5:00\nCOMPLETED,5:00\n");
    EXPECT_EQ(work.names(cache + "/farm"), Arguments{});
    EXPECT_TRUE(matches_a_local_render(script));
    EXPECT_TRUE(ends(start_farm(script, words("--tasks 3"))->wait(), 0, "no job is needed"));
}

TEST_F(Farm, RetriesATaskThatIsKilledHalfWay) {
    const auto farm = start_farm(slow_grade, words("--tasks 1"));
    ASSERT_TRUE(eventually([&] { return chunks().size() >= 2 || !farm->running(); })) << farm->err();
    cluster.ask("scancel --partition=all --full --signal=KILL");
    const auto kept = chunks();
    EXPECT_TRUE(ends(farm->wait(), 0, "is tried again"));
    const auto all = chunks();
    EXPECT_GT(all.size(), kept.size());
    EXPECT_TRUE(std::includes(all.begin(), all.end(), kept.begin(), kept.end()));
    EXPECT_TRUE(matches_a_local_render(slow_grade));
}

TEST_F(Farm, GivesUpOnATaskThatKeepsFailing) {
    const auto farm = start_farm(quick_grade, words("--tasks 1 --retries 1 -- --hold"));
    ASSERT_TRUE(eventually([&] { return says(farm->err(), "submitted") || !farm->running(); }));
    work.add("a.mp4", numbered_clip({.seconds = 20, .first = 500, .rate = "10"}));
    for (const std::string job : {"1", "2"}) {
        ASSERT_TRUE(eventually([&] { return says(farm->err(), "submitted job " + job) || !farm->running(); }));
        cluster.ask("scontrol release " + job);
    }
    const Outcome outcome = farm->wait();
    EXPECT_TRUE(ends(outcome, 1, "task 1 of 1 (job 2_1, FAILED) failed after 2 attempts"));
    EXPECT_TRUE(says(outcome.err, "other sources"));
    const std::string log = cache + "/farm/" + work.names(cache + "/farm").at(0) + "/2_1.log";
    EXPECT_TRUE(says(outcome.err, log));
    EXPECT_TRUE(says(work.read(log), "other sources"));
    EXPECT_FALSE(work.has("o.mp4"));
}

TEST_F(Farm, AnInterruptCancelsTheJob) {
    const auto farm = start_farm(quick_grade, words("--tasks 2 -- --hold"));
    ASSERT_TRUE(eventually([&] { return says(farm->err(), "submitted") || !farm->running(); }));
    ASSERT_TRUE(cluster.has_jobs());
    farm->signal(SIGINT);
    EXPECT_TRUE(ends(farm->wait(), 130));
    EXPECT_TRUE(eventually([&] { return !cluster.has_jobs(); }));
}

TEST_F(Farm, PassesOnWhySlurmRefusesAJob) {
    EXPECT_TRUE(ends(start_farm(quick_grade, words("-- --partition=nowhere"))->wait(), 1, "invalid partition"));
}

}  // namespace
}  // namespace vidlang::test
