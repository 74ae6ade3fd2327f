#include <algorithm>
#include <sstream>

#include <nlohmann/json.hpp>

#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

class Progress : public CommandLine {
protected:
    std::string on_terminal(const std::string& script, const std::string& flags = {},
                            const std::optional<std::string>& no_color = {}) const {
        work.write("s.vl", script);
        const Launch launch{.environment = {{"TERM", "xterm"}, {"NO_COLOR", no_color}, {"PROGRAM", program_path()}}};
        return run({"script", "-qec", "\"$PROGRAM\" s.vl " + flags, "/dev/null"}, work.prepared(launch)).out;
    }

    std::vector<nlohmann::json> events_of(const std::string& script) const {
        std::istringstream lines(work.attempt(script, {"--progress=json"}).err);
        std::vector<nlohmann::json> events;
        for (std::string line; std::getline(lines, line);) {
            events.push_back(nlohmann::json::parse(line));
        }
        return events;
    }
};

TEST_F(Progress, ATerminalGetsABarWithSpeedAndTimeLeft) {
    const std::string screen = on_terminal(beep, "", "1");
    EXPECT_TRUE(says(screen, "[########################] 100%"));
    EXPECT_TRUE(says(screen, "x  0:00 left  o.wav"));
    EXPECT_TRUE(says(screen, "\r\x1B[Kwrote o.wav"));
}

TEST_F(Progress, TheBarCanBeSwitchedOff) {
    EXPECT_EQ(on_terminal(beep, "--progress=none", "1").rfind("wrote o.wav"), 0U);
}

TEST_F(Progress, QuietShowsNothingOfASuccess) {
    EXPECT_EQ(on_terminal(beep, "-q"), "");
}

TEST_F(Progress, QuietKeepsWarnings) {
    EXPECT_TRUE(says(work.render(R"(tone 440 0.1 |> volume 8 |> export "o.wav")", {"-q"}).err, "[clipping]"));
}

TEST_F(Progress, OnlyATerminalWithoutNoColorGetsColour) {
    EXPECT_TRUE(says(on_terminal("print m"), "\x1B[1;31merror"));
    EXPECT_FALSE(says(on_terminal("print m", "", "1"), "\x1B"));
    EXPECT_FALSE(says(work.attempt("print m").err, "\x1B"));
}

TEST_F(Progress, ALogGetsOnePlainLineForAFile) {
    const Outcome outcome = work.render(R"(tone 440 0.1 |> export "a\u{1b}[2J\n.wav")");
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(outcome.err.find_first_of("\r\x1B"), std::string::npos) << outcome.err;
    // A warning about the line break comes first.
    EXPECT_EQ(outcome.err.find('\n', outcome.err.find("wrote ")), outcome.err.size() - 1) << outcome.err;
}

TEST_F(Progress, JsonEventsRunFromNothingToTheSummary) {
    const auto events = events_of(beep);
    ASSERT_GE(events.size(), 4U);
    EXPECT_EQ(events.front().at("done"), 0.0);
    EXPECT_EQ(events.end()[-3].at("done"), 1.0);
    EXPECT_EQ(events.end()[-2].at("bytes"), work.read("o.wav").size());
    EXPECT_EQ(events.back(), nlohmann::json::parse(R"({"version":1,"event":"summary","written":1,"failed":[]})"));
}

TEST_F(Progress, JsonCarriesTheDiagnostics) {
    const auto events = events_of("print m");
    ASSERT_EQ(events.size(), 1U);
    EXPECT_EQ(events[0].at("event"), "diagnostic");
    EXPECT_EQ(events[0].at("code"), "undefined-name");
}

TEST_F(Progress, ADraftIsSmaller) {
    work.render(R"(color "red" 0.1 |> export "o.mp4")", {"--draft"});
    EXPECT_LT(watch(work / "o.mp4")[0].width, 1920);
}

TEST_F(Progress, AnAnalysisShowsItUnlessItIsCached) {
    const std::string script =
        R"(a := trackline (color "red" 0.2 |> resize 64 48) (tone 440 0.2); print [scenes a, silences a])";
    std::vector<std::string> finished;
    for (const nlohmann::json& event : events_of(script)) {
        if (event.value("done", 0.0) == 1.0) {
            finished.push_back(event.at("file"));
        }
    }
    EXPECT_EQ(finished, (std::vector<std::string>{"finding scenes", "listening to the audio"}));
    EXPECT_EQ(events_of(script).size(), 1U) << "only the summary";
}

}  // namespace
}  // namespace vidlang::test
