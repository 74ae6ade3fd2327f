#include <fmt/format.h>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

/// Long enough for several chunks.
const std::string long_grade = R"(open "a.mp4" |> loop 2 |> fade 20 |> export "o.mp4" preset: "ultrafast")";

class Shards : public CommandLine {
protected:
    Shards() { work.add("a.mp4", numbered_clip({.seconds = 20, .rate = "10"})); }

    int entries() const {
        const std::string info = work.vidlang(words("cache info")).out;
        return std::stoi(info.substr(info.find("entries ") + 8));
    }

    std::string job_script(const Arguments& arguments, const Launch& launch = {}) const {
        return output_of(Arguments{program_path(), "farm", "--dry-run", "--tasks", "1"} + arguments,
                         work.prepared(launch));
    }

    /// As Slurm would: from another folder, and with the task's number in its environment.
    Outcome run_task(const std::string& job) const {
        const TempFolder elsewhere;
        Outcome outcome = run({"sh", elsewhere.write("job.sh", job)},
                              {.folder = elsewhere.path(), .environment = {{"SLURM_ARRAY_TASK_ID", "1"}}});
        EXPECT_EQ(elsewhere.names(), Arguments{"job.sh"});
        return outcome;
    }
};

TEST_F(Shards, FillTheCacheSoThatARunOnlyAssembles) {
    work.render(long_grade, words("--shard 2/2"));
    const int half = entries();
    work.render(long_grade, words("--shard 1/2"));
    const int all = entries();
    EXPECT_GT(half, 0);
    EXPECT_GT(all, half);
    EXPECT_FALSE(work.has("o.mp4"));

    work.render(long_grade);
    EXPECT_EQ(entries(), all);
    const DecodedVideo assembled = watch(work / "o.mp4");
    work.render(long_grade, {"--no-cache"});
    EXPECT_TRUE(assembled.frames == watch(work / "o.mp4").frames);
}

TEST_F(Shards, ShareABatchOfShortFilesEvenly) {
    const std::string batch = R"(range 1 7 |> map [n] ( color "red" 0.2 |> hue n ) |> export "{i}.mp4" width: 64)";
    for (const int shard : {1, 2, 3}) {
        work.render(batch, {"--shard", fmt::format("{}/3", shard)});
        EXPECT_EQ(entries(), 2 * shard);
    }
}

TEST_F(Shards, AreKeptFromEvictionUntilTheyAreAssembled) {
    work.render(long_grade, words("--shard 1/2 --cache-size 1"));
    EXPECT_TRUE(says(work.vidlang(words("cache clear")).out, "removed 0 entries"));
    EXPECT_GT(entries(), 0);
    work.render(long_grade, words("--cache-size 1"));
    EXPECT_EQ(entries(), 0);
}

TEST_F(Shards, FailWhenTheCacheCannotBeWritten) {
    EXPECT_TRUE(ends(work.attempt(long_grade, words("--shard 1/2 --cache-dir a.mp4/cache")), 1, "a.mp4/cache"));
}

TEST_F(Shards, DoNotWriteAnExportThatIsOpenedAgain) {
    EXPECT_TRUE(ends(work.attempt(beep + "\nopen \"o.wav\"", words("--shard 1/2")), 1, "a shard writes no output"));
    EXPECT_FALSE(work.has("o.wav"));
}

TEST_F(Shards, TheJobScriptPassesEverythingOnAsText) {
    const std::string awkward = "it's $(touch a) `touch b`; \"$HOME\" \\ %s *\r\n#SBATCH";
    const std::string folder = "-d " + awkward;
    work.write(folder + "/s.vl",
               "s := \"\" # it's $(touch c) %s\nprint s\ncolor \"red\" 0.1 |> export \"o.mp4\" width: 64");
    const std::string job = job_script({"--directory=" + folder, "s.vl", "--set", "s=" + awkward, "--cache-dir",
                                        awkward, "--", "--comment=\ntouch d"});
    EXPECT_FALSE(says(job, "\r"));
    const Outcome outcome = run_task(job);
    EXPECT_TRUE(ends(outcome, 0, "1 chunk"));
    EXPECT_EQ(outcome.out, awkward + '\n');
    EXPECT_EQ(work.names(folder), (Arguments{awkward, "s.vl"}));
}

TEST_F(Shards, TheJobCarriesItsScript) {
    work.write("edits/looks.vl", "turn := 20");
    work.write("edits/s.vl", "import \"looks.vl\"\nopen \"a.mp4\" |> cut 0 1 |> hue turn |> export \"o.mp4\"");
    const std::string job = job_script({"edits/s.vl", "--draft"});
    work.write("edits/s.vl", "broken :=");
    EXPECT_TRUE(ends(run_task(job), 0));
}

TEST_F(Shards, ATaskThatSeesOtherSourcesSaysSo) {
    const std::string job = job_script({"-"}, {.input = long_grade});
    work.add("a.mp4", numbered_clip({.seconds = 20, .first = 500, .rate = "10"}));
    EXPECT_TRUE(ends(run_task(job), 1, "other sources"));
    EXPECT_EQ(entries(), 0);
}

TEST_F(Shards, ATaskTakesACopyOfASmallSource) {
    const std::string job = job_script({"-e", R"(open "a.mp4" |> cut 0 1 |> hue 9 |> export "o.mp4")"});
    ASSERT_TRUE(ends(shell("cp -p a.mp4 copy && mv copy a.mp4"), 0));
    EXPECT_TRUE(ends(run_task(job), 0));
}

TEST_F(Shards, ATaskOfAnotherVersionSaysSo) {
    EXPECT_TRUE(ends(work.attempt(long_grade, words("--shard 1/1 --expect 0.0.1:0")), 1, "planned by version 0.0.1"));
}

TEST_F(Shards, AFarmWithoutSlurmSaysWhatIsMissing) {
    const Launch launch{.environment = {{"PATH", work.path().string()}}};
    EXPECT_TRUE(ends(work.vidlang({"farm", "-e", long_grade}, launch), 1, "sbatch is not on the PATH"));
}

TEST_F(Shards, ARenderThatCannotBeDividedIsRefused) {
    EXPECT_TRUE(ends(work.vidlang({"farm", "--dry-run", "-e", R"(open "a.mp4" |> export "o.gif")"}), 1, "divided"));
}

TEST_F(Shards, RefuseAChangedDataFile) {
    work.write("t.csv", "title\nA\n");
    work.write("s.vl", "rows := read \"t.csv\"\n" + long_grade);
    const std::string job = job_script({"s.vl"});
    work.write("t.csv", "title\nB\n");
    EXPECT_TRUE(ends(run_task(job), 1, "a data file"));
}

}  // namespace
}  // namespace vidlang::test
