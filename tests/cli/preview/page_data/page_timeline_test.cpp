#include "cli/preview/page_data/page_timeline.h"

#include <cmath>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "cli/preview/page_data/page_state.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::IsEmpty;

json facts(const json& clip) {
    return {clip["name"], clip["start"], clip["end"], clip["line"]};
}

class PreviewTimeline : public testing::Test {
protected:
    void draw(const std::string& script) {
        outcome = host.run(script + "\nexport \"out.mkv\"");
        ASSERT_FALSE(outcome.diagnostics.has_errors()) << messages(outcome);
        timeline = json::parse(page_timeline_of(outcome.exports.back(), outcome.sources, {}).json);
    }

    json clips(const std::string& lane) const {
        for (const json& each : timeline["lanes"]) {
            if (each["name"] == lane) {
                return each["clips"];
            }
        }
        throw std::runtime_error("no lane " + lane);
    }

    /// "LINE text" for each step.
    std::vector<std::string> steps(const std::string& lane, std::size_t clip) const {
        std::vector<std::string> texts;
        const json all = clips(lane).at(clip)["steps"];
        for (const json& step : all) {
            texts.push_back(step["line"].dump() + " " + step["text"].get<std::string>());
        }
        return texts;
    }

    SampleHost host;
    ScriptOutcome outcome;
    json timeline;
};

TEST_F(PreviewTimeline, AClipListsItsOwnCallsAsTheScriptSpellsThem) {
    draw(R"(a := open "talk.mp4" |> cut 1 5
    |> saturation   120% |> flip "h"
b := open "intro.mp4" |> speed 2 |> speed 1.5 |> resize 640 640 mode: "fill" |> volume -6dB
concat a b)");
    EXPECT_THAT(steps("V1", 0), ElementsAre("1 cut 1 5", "2 saturation 120%", "2 flip \"h\""));
    EXPECT_THAT(steps("V1", 1), ElementsAre("3 speed 3", "3 resize 640 640 mode: \"fill\""));
    EXPECT_THAT(steps("A1", 0), ElementsAre("1 cut 1 5"));
    EXPECT_THAT(steps("A1", 1), ElementsAre("3 speed 3", "3 volume -6dB"));
    EXPECT_EQ(clips("A1")[1]["gains"], json({0.501}));
}

TEST_F(PreviewTimeline, AFadeOrLevelOfTheWholeNamesOnlyTheClipsThatItReaches) {
    draw(R"(a := open "talk.mp4"
concat a (open "intro.mp4") a |> fade 1 0
    |> volume [[20, 1], [30, 0]])");
    EXPECT_THAT(steps("A1", 0), ElementsAre("2 fade 1 0"));
    EXPECT_THAT(steps("A1", 1), IsEmpty());
    EXPECT_THAT(steps("A1", 2), ElementsAre("3 volume [[20, 1], [30, 0]]"));
    const std::vector<double> gains = clips("A1")[2]["gains"];
    EXPECT_THAT((std::vector{gains.front(), gains[gains.size() / 2], gains.back()}), ElementsAre(1, 0.5, 0));
}

TEST_F(PreviewTimeline, ACallInAnImportPointsThereAndALongOneIsShortenedBetweenCharacters) {
    draw(R"(import "looks.vl"
open "talk.mp4" |> warm 2 |> overlay (text "äääääääääääääääääääääääääääääääääääääääää"))");
    const json step = clips("V1")[0]["steps"][0];
    EXPECT_EQ(step["text"], "saturation k");
    EXPECT_EQ(timeline["files"][step["file"].get<std::size_t>()]["name"], "looks.vl");
    EXPECT_THAT(steps("V2", 0), ElementsAre("2 overlay (text \"äääääääääääääääää…"));
}

TEST_F(PreviewTimeline, GeneratedClipsKnowTheirLinesAlsoWhenAnOverlayStretchesThem) {
    draw(R"(title := text "Hi"
    |> fade 1
color "red" 8
    |> overlay title at: 1
    |> mix (tone 440 2)
    |> subtitles "talk.srt")");
    EXPECT_EQ(clips("V1")[0]["line"], 3);
    EXPECT_THAT(steps("V1", 0), IsEmpty());
    EXPECT_EQ(clips("V2")[0]["line"], 1);
    EXPECT_THAT(steps("V2", 0), ElementsAre("2 fade 1", "4 overlay title at: 1"));
    EXPECT_EQ(clips("A1")[0]["line"], 5);
    EXPECT_EQ(clips("V3")[0]["line"], 6);
}

TEST_F(PreviewTimeline, EveryTrackCueAndChapterHasItsLaneAndLine) {
    draw(R"(open "talk.mp4"
    |> track (open "voice.wav") language: "de"
    |> subtitles "talk.srt" burn: false
    |> chapter "One" at: 0
    |> chapter "Two" at: 4
    |> cut 2)");
    std::vector<std::string> lanes;
    for (const json& lane : timeline["lanes"]) {
        lanes.push_back(lane["name"].get<std::string>() + " " + lane["title"].get<std::string>());
    }
    EXPECT_THAT(lanes, ElementsAre("V1 video", "A1 audio track 0", "A2 audio track 1 (deu)", "S1 subtitle track 0",
                                   "Ch chapters"));
    EXPECT_EQ(facts(clips("Ch")[0]), json({"One", 0, 2, 4}));
    EXPECT_EQ(facts(clips("Ch")[1]), json({"Two", 2, 8, 5}));
    EXPECT_EQ(facts(json::parse(cues_json(outcome.exports[0].media))["S1"][0]), json({"Hello", 0, 0.5, 3}));
}

TEST_F(PreviewTimeline, TheCallThatChoseAClipsTimesIsItsLineAlsoUnderATitle) {
    draw(R"(a := open "talk.mp4"
    |> remove 2 3
b := open "talk.mp4" |> overlay (text "Hi")
    |> cut 1 4
concat a b)");
    EXPECT_THAT(steps("V1", 1), ElementsAre("2 remove 2 3"));
    EXPECT_EQ(clips("V1")[1]["line"], 2);
    EXPECT_EQ(clips("V1")[2]["line"], 4);
    EXPECT_EQ(clips("V2")[0]["line"], 3);
}

// At the speed 1 + t, the output's time is ln(1 + t).
TEST_F(PreviewTimeline, ASpeedRampKeepsItsClipsWholeAndTheirTimesExact) {
    draw(R"(a := open "talk.mp4"
ramp := concat (a |> cut 5 6) (a |> cut 0 3) |> speed [[0, 1], [4, 5]]
[ramp, color "red" 1] |> crossfade 0.25)");
    for (const char* lane : {"V1", "A1"}) {
        const json second = clips(lane)[1];
        EXPECT_NEAR(second["start"], std::log(2), 1e-4);
        EXPECT_NEAR(second["end"], std::log(5), 1e-4);
        EXPECT_EQ(second["steps"][1]["text"], "speed [[0, 1], [4, 5]]");
        ASSERT_GT(second["ramp"].size(), 50U);
        for (const json& pair : second["ramp"]) {
            EXPECT_NEAR(pair[1], std::exp(pair[0].get<double>()) - 2, 1e-3);
        }
    }
    EXPECT_EQ(clips("V1").size(), 3U);
    EXPECT_EQ(timeline["lanes"].size(), 2U);
}

TEST_F(PreviewTimeline, ACaptionIsOneClipWhileItsWordsAreHighlighted) {
    draw(R"(words := [(start: 1, end: 2, text: "a"), (start: 2, end: 3, text: "b"), (start: 3, end: 4, text: "c")]
open "talk.mp4"
    |> captions words words: 2 highlight: "lime")");
    ASSERT_EQ(clips("V2").size(), 2U);
    EXPECT_EQ(facts(clips("V2")[0]), json({"a b", 1, 3, 3}));
}

TEST_F(PreviewTimeline, AnErrorBringsItsLineAndTheTextThatItPointsInto) {
    outcome = host.run("a := 1\nprint b");
    PageState state;
    state.set_problems(outcome.diagnostics, outcome.sources);
    const json shown = json::parse(state_json(state));
    EXPECT_EQ(shown["problems"][0]["line"], 2);
    EXPECT_THAT(shown["failing_files"][0]["text"].get<std::string>(), testing::StartsWith("a := 1\nprint b"));
    state.set_problems({}, outcome.sources);
    EXPECT_THAT(state.failing_files, IsEmpty());
}

}  // namespace
}  // namespace vidlang::test
