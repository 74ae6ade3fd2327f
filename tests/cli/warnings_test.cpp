#include "tests/cli/cli_test.h"

// The warnings that depend on the subcommand or on an export's plan. tests/scripts/warnings has the others.

namespace vidlang::test {
namespace {

class Warnings : public CommandLine {
protected:
    /// The messages of a script that must succeed.
    std::string said_by(const std::string& subcommand, const std::string& script) {
        const Outcome outcome = work.vidlang({subcommand, "-e", script});
        EXPECT_TRUE(ends(outcome, 0));
        return outcome.err;
    }

    void add_slow_and_fast() {
        work.add("slow.mp4", numbered_clip({.seconds = 0.4, .rate = "5"}));
        work.add("fast.mp4", numbered_clip());
    }
};

TEST_F(Warnings, AScriptWithoutAnExportGetsOne) {
    EXPECT_TRUE(says(said_by("run", "tone 440 1 |> fade 0.1"), "[no-export]"));
    EXPECT_TRUE(says(said_by("run", "beep := tone 440 1"), "[no-export]"));
    EXPECT_TRUE(says(said_by("check", "tone 440 1 |> fade 0.1"), "[no-export]"));
}

TEST_F(Warnings, AScriptThatPrintsOrOnlyDeclaresNeedsNoExport) {
    EXPECT_EQ(said_by("run", "tone 440 1\nprint (duration stream)"), "");
    EXPECT_EQ(said_by("check", "beep := tone 440 1"), "");
}

TEST_F(Warnings, ASlowFirstPieceThatSetsTheRateGetsOne) {
    add_slow_and_fast();
    const std::string said = said_by("check", R"(concat (open "slow.mp4") (open "fast.mp4") |> export "o.mp4")");
    EXPECT_TRUE(says(said, R"("slow.mp4" sets the rate of "o.mp4" to 5 fps)"));
    EXPECT_TRUE(says(said, "add fps: 30"));
}

TEST_F(Warnings, ASlowRateThatIsChosenOrFitsMostOfTheFilmGetsNone) {
    add_slow_and_fast();
    EXPECT_EQ(said_by("check", R"(concat (open "slow.mp4") (open "fast.mp4") |> export "o.mp4" fps: 5)"), "");
    EXPECT_EQ(said_by("check", R"(concat (open "fast.mp4") (open "slow.mp4") |> export "o.mp4")"), "");
    EXPECT_EQ(said_by("check", R"(concat (open "slow.mp4" |> loop 5) (open "fast.mp4") |> export "o.mp4")"), "");
}

TEST_F(Warnings, ARateThatTheFormatLowersGetsOne) {
    EXPECT_TRUE(says(said_by("check", R"(color "red" 1 |> export "o.gif" fps: 60)"), "written at 50 fps"));
    EXPECT_EQ(said_by("check", R"(color "red" 1 |> export "o.gif" fps: 50)"), "");
}

TEST_F(Warnings, OnlyADraftIsCalledOne) {
    const std::string script = R"(color "red" 0.1 |> export "o.mp4" width: 64)";
    EXPECT_TRUE(ends(work.vidlang({"--draft", "-e", script}), 0, "wrote o.mp4 (a draft, "));
    EXPECT_TRUE(says(said_by("run", script), "wrote o.mp4 (0.1 s"));
}

}  // namespace
}  // namespace vidlang::test
