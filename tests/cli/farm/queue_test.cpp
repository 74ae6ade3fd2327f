#include <csignal>

#include "tests/cli/cli_test.h"
#include "tests/cli/farm/private_cluster.h"

namespace vidlang::test {
namespace {

/// Farms five tiny files, of one chunk each, on a cluster whose arrays hold two tasks.
class SlurmQueue : public CommandLine {
protected:
    void start(const std::string& flags, Launch launch = {}) {
        launch.input = R"(range 1 6 |> map [n] ( color "red" 0.1 |> hue n ) |> export "{i}.mp4" width: 64)";
        launch.environment["PATH"] = (work / "bin").string() + ":/usr/bin:/bin";
        farm = work.start(words("farm - --cache-dir cache " + flags), cluster.reaching(launch));
    }

    testing::AssertionResult comes_to_say(std::string_view text) const {
        eventually([&] { return says(farm->err(), text) || !farm->running(); });
        return says(farm->err(), text);
    }

    testing::AssertionResult is_cancelled_by_an_interrupt() const {
        farm->signal(SIGINT);
        const Outcome outcome = farm->wait();
        return cluster.has_jobs() ? testing::AssertionFailure() << "a job is left" : ends(outcome, 130);
    }

    /// Puts a shell script in front of one of Slurm's programs.
    void wrap(const std::string& program, const std::string& script) const {
        std::filesystem::permissions(work.write("bin/" + program, "#!/bin/sh\n" + script),
                                     std::filesystem::perms{0755});
    }

    PrivateCluster cluster{"MaxArraySize=3"};
    std::unique_ptr<Process> farm;
};

TEST_F(SlurmQueue, TheUsersFiltersHideNoTask) {
    start("--tasks 2 -- --hold",
          {.environment = {{"SQUEUE_PARTITION", "other"}, {"SQUEUE_NAMES", "other"}, {"SCANCEL_STATE", "RUNNING"}}});
    EXPECT_TRUE(comes_to_say("JobHeldUser"));
    EXPECT_FALSE(says(farm->err(), "tried again"));
    EXPECT_TRUE(is_cancelled_by_an_interrupt());
}

TEST_F(SlurmQueue, AJobThatCannotStartSaysWhy) {
    start("--tasks 1 -- --nodes=3");
    EXPECT_TRUE(comes_to_say("Slurm's reason is Partition"));
    EXPECT_TRUE(says(farm->err(), "it will not start"));
}

TEST_F(SlurmQueue, QuietAndWaitDoNotHideTheJob) {
    start("--tasks 1 -- --quiet --qui --wait -W -HQW -JQW", {.environment = {{"SBATCH_WAIT", "1"}}});
    ASSERT_TRUE(comes_to_say("submitted job 1 "));
    EXPECT_EQ(cluster.ask("squeue --noheader --format=%j,%r"), "QW,JobHeldUser\n");
    EXPECT_TRUE(is_cancelled_by_an_interrupt());
}

TEST_F(SlurmQueue, ARetryStaysOnTheClusterOfTheFirstJob) {
    // Choosing a cluster needs Slurm's accounting database, so this does it instead. Of a list, it takes each in turn.
    const PrivateCluster other;
    work.write("a", cluster.reaching().environment["SLURM_CONF"].value_or(""));
    work.write("b", other.reaching().environment["SLURM_CONF"].value_or(""));
    for (const char* program : {"sbatch", "squeue", "scancel"}) {
        wrap(program, R"sh(for word; do
    shift
    case $word in --clusters=*) name=${word#*=} ;; *) set -- "$@" "$word" ;; esac
done
if [ "$name" = a,b ]; then mkdir chosen 2>/dev/null && name=a || name=b; fi
answer=$(SLURM_CONF=$(cat "$name") "/usr/bin/${0##*/}" "$@") || exit
case $0 in *sbatch) echo "$answer;$name" ;; *) printf 'CLUSTER: %s\n%s\n' "$name" "$answer" ;; esac
)sh");
    }
    start("--tasks 2 -- --hold --clusters=a,b");
    ASSERT_TRUE(comes_to_say("submitted job 1 "));
    cluster.ask("scancel 1_1");
    ASSERT_TRUE(comes_to_say("with 1 task"));
    EXPECT_FALSE(other.has_jobs());
    EXPECT_TRUE(is_cancelled_by_an_interrupt());
}

TEST_F(SlurmQueue, MoreTasksThanAnArrayHoldsGoInSeveral) {
    start("--tasks 5");
    ASSERT_TRUE(comes_to_say("with 1 task"));
    // Or the farm would itself encode what the tasks leave out.
    farm->signal(SIGSTOP);
    EXPECT_TRUE(eventually([&] { return !cluster.has_jobs(); }));
    EXPECT_EQ(work.names("cache/entries-v1").size(), 5U);
    farm->signal(SIGCONT);
    EXPECT_TRUE(ends(farm->wait(), 0));
    EXPECT_FALSE(says(farm->err(), "tried again"));
}

TEST_F(SlurmQueue, AThrottleHoldsAcrossArrays) {
    start("--tasks 4 --throttle 1 -- --hold");
    ASSERT_TRUE(comes_to_say("JobHeldUser"));
    const Arguments queue = words(cluster.ask("squeue --noheader --format=%K"));
    ASSERT_EQ(queue.size(), 1U);
    EXPECT_TRUE(says(queue[0], "%1"));
    cluster.ask("scontrol release name=vidlang");
    EXPECT_TRUE(comes_to_say("submitted job 3 "));  // The first array's tasks have used 1 and 2.
    EXPECT_EQ(work.names("cache/entries-v1").size(), 2U);
}

TEST_F(SlurmQueue, TheControllerIsAskedLessAndLessOften) {
    wrap("squeue", "echo >>questions\nexec /usr/bin/squeue \"$@\"");
    const auto began = std::chrono::steady_clock::now();
    start("--tasks 1 -- --hold");
    ASSERT_TRUE(eventually([&] { return work.has("questions") && work.read("questions").size() >= 2; }));
    // A lower bound, which a busy machine cannot break: one second, and then two.
    EXPECT_GE(std::chrono::steady_clock::now() - began, std::chrono::seconds(3));
}

TEST_F(SlurmQueue, ARefusedRetryLeavesTheOtherTasksAlone) {
    start("--tasks 2 -- --hold");
    ASSERT_TRUE(comes_to_say("submitted job 1 "));
    cluster.ask("scontrol update PartitionName=all State=DRAIN");
    cluster.ask("scancel 1_1");
    ASSERT_TRUE(comes_to_say("Slurm did not take the job"));
    ASSERT_EQ(cluster.ask("squeue --noheader --array --format=%i"), "1_2\n");
    cluster.ask("scontrol update PartitionName=all State=UP");
    cluster.ask("scontrol release 1_2");
    EXPECT_TRUE(comes_to_say("with 1 task"));
    EXPECT_EQ(cluster.ask("squeue --noheader --states=COMPLETED --format=%i"), "1_2\n");
}

}  // namespace
}  // namespace vidlang::test
