#include "backends/services/interchange/otio.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "backends/core/metadata/timecode.h"
#include "backends/core/timeline/edit.h"
#include "backends/services/interchange/file_url.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::IsEmpty;

/// `a` and `b` last 10 s at 30 fps. The edit is on line 3.
Media edit_of(const std::string& edit) {
    SampleHost host;
    host.files.add("small.mp4");
    const ScriptOutcome outcome =
        host.run("a := open \"talk.mp4\"\nb := open \"intro.mp4\"\n" + edit + "\nexport \"cut.otio\"");
    EXPECT_FALSE(outcome.diagnostics.has_errors()) << messages(outcome);
    return outcome.exports.at(0).media;
}

json timeline_of(const std::string& edit) {
    return json::parse(otio_of(edit_of(edit), "cut", {}).json);
}

EffectNames lost_from(const std::string& edit) {
    return otio_of(edit_of(edit), "cut", {}).lost;
}

/// "talk.mp4 30+60 x2" is 60 frames from frame 30, at twice the speed.
std::string item_text(const json& item) {
    const auto value = [](const json& time) { return time.at("value").get<double>(); };
    if (item["OTIO_SCHEMA"] == "Transition.1") {
        return fmt::format("dissolve {:g}/{:g}", value(item["in_offset"]), value(item["out_offset"]));
    }
    const json& range = item["source_range"];
    if (item["OTIO_SCHEMA"] == "Gap.1") {
        return fmt::format("gap {:g}", value(range["duration"]));
    }
    const json& effects = item["effects"];
    return fmt::format("{} {:g}+{:g}{}", item["name"].get<std::string>(), value(range["start_time"]),
                       value(range["duration"]),
                       effects.empty() ? "" : fmt::format(" x{:g}", effects[0]["time_scalar"].get<double>()));
}

std::vector<std::string> tracks_of(const std::string& edit) {
    std::vector<std::string> tracks;
    const json timeline = timeline_of(edit);
    for (const json& track : timeline["tracks"]["children"]) {
        std::vector<std::string> items;
        for (const json& item : track["children"]) {
            items.push_back(item_text(item));
        }
        tracks.push_back(fmt::format("{}: {}", track["name"].get<std::string>(), fmt::join(items, ", ")));
    }
    return tracks;
}

TEST(Otio, CutsBecomeSourceRanges) {
    EXPECT_THAT(tracks_of("concat (a |> cut 1 3) (b |> cut 5 6)"),
                ElementsAre("V1: talk.mp4 30+60, intro.mp4 150+30", "A1: talk.mp4 30+60, intro.mp4 150+30"));
}

TEST(Otio, ASpeedRampBecomesClipsAtItsMeanSpeeds) {
    const std::string ramp = "a |> picture |> speed [[2, 1], [6, 3]]";
    EXPECT_THAT(
        tracks_of(ramp),
        ElementsAre(testing::MatchesRegex(R"(V1: talk.mp4 0\+60, talk.mp4 60\+66 x1.82.*, talk.mp4 18.\+40 x3)")));
    EXPECT_THAT(lost_from(ramp + " |> scale 2 |> mask b"), ElementsAre("mask", "scale", "speed ramp"));
}

TEST(Otio, NothingBecomesAGap) {
    EXPECT_THAT(tracks_of("trackline (a |> picture |> cut 0 1 |> delay 2) (b |> sound |> cut 0 4)"),
                ElementsAre("V1: gap 60, talk.mp4 0+30, gap 30", "A1: intro.mp4 0+120"));
}

TEST(Otio, ACrossfadeIsADissolveAroundACut) {
    const std::string items = "talk.mp4 30+75, dissolve 15/15, intro.mp4 15+30, dissolve 15/15, talk.mp4 195+45";
    const std::string edit = "[a |> cut 1 4, b |> cut 0 2, a |> cut 6 8] |> crossfade 1";
    EXPECT_THAT(tracks_of(edit), ElementsAre("V1: " + items, "A1: " + items));
    EXPECT_THAT(lost_from(edit), IsEmpty());
}

TEST(Otio, ACrossfadeSurvivesSpeedAndReverse) {
    EXPECT_EQ(tracks_of("[a |> cut 0 4, b |> cut 0 4] |> crossfade 2 |> speed 2 |> reverse")[0],
              "V1: intro.mp4 118+45 x-2, dissolve 15/15, talk.mp4 88+45 x-2");
}

TEST(Otio, HalfACrossfadeKeepsBothClipsAndIsReported) {
    const std::string edit = "[a, b] |> crossfade 2 |> picture |> cut 9 11";
    EXPECT_THAT(tracks_of(edit), ElementsAre("V1: talk.mp4 270+30, gap 30", "V2: intro.mp4 30+60"));
    EXPECT_THAT(lost_from(edit), ElementsAre("crossfade"));
}

TEST(Otio, SpeedIsATimeWarp) {
    EXPECT_EQ(tracks_of("a |> cut 2 6 |> speed 2")[1], "A1: talk.mp4 60+60 x2");
}

TEST(Otio, AHoldIsAFreezeFrame) {
    EXPECT_THAT(tracks_of("a |> cut 0 1 |> hold 2"),
                ElementsAre("V1: talk.mp4 0+30, talk.mp4 29+60 x0", "A1: talk.mp4 0+30, gap 60"));
}

TEST(Otio, ALoopRepeatsItsClip) {
    EXPECT_EQ(tracks_of("a |> cut 1 2 |> loop until: 2.5")[0], "V1: talk.mp4 30+30, talk.mp4 30+30, talk.mp4 30+15");
}

TEST(Otio, AnOverlayLiesOnTheTrackAbove) {
    EXPECT_EQ(tracks_of("a |> overlay (b |> cut 0 1) at: 2")[1], "V2: gap 60, intro.mp4 0+30, gap 210");
}

TEST(Otio, OverlaysShareATrackUnlessTheyOverlap) {
    EXPECT_THAT(
        tracks_of("t := b |> picture |> cut 0 2\na |> picture |> overlay t at: 4 |> overlay t |> overlay t at: 5"),
        ElementsAre("V1: talk.mp4 0+300", "V2: intro.mp4 0+60, gap 60, intro.mp4 0+60, gap 120",
                    "V3: gap 150, intro.mp4 0+60, gap 90"));
}

TEST(Otio, AnInPointCountsInItsSourcesRateAndADurationInTheTimelines) {
    EXPECT_THAT(tracks_of("concat (a |> cut 0 1) (open \"small.mp4\" |> cut 2 4)"),
                ElementsAre("V1: talk.mp4 0+30, small.mp4 50+60", "A1: talk.mp4 0+30, small.mp4 50+60"));
}

/// The first clip of each track.
std::vector<json> first_clips(const Media& media, const ExportOptions& options = {}) {
    const json timeline = json::parse(otio_of(media, "cut", options).json);
    std::vector<json> clips;
    for (const json& track : timeline["tracks"]["children"]) {
        clips.push_back(track["children"].at(0));
    }
    return clips;
}

/// Two seconds of video and audio.
Media camera_file(Rational rate, const std::string& timecode) {
    return edit::open(std::make_shared<const Source>(
        Source{.path = "/a.mov",
               .timecode = timecode,
               .video = VideoStream{.stored = {64, 36}, .size = {64, 36}, .rate = rate, .length = 2},
               .audio_streams = {{.end = 2}}}));
}

TEST(Otio, FpsSetsTheRateOfDurations) {
    const json range = first_clips(edit_of("a |> cut 1 3"), {.fps = 24}).at(0)["source_range"];
    EXPECT_EQ(range["duration"]["rate"], 24);
    EXPECT_EQ(range["duration"]["value"], 48);
    EXPECT_EQ(range["start_time"]["rate"], 30);
    EXPECT_EQ(range["start_time"]["value"], 30);
}

TEST(Otio, RangesCountFromTheStartTimecode) {
    Media media = camera_file({30'000, 1001}, "01:00:00;00");
    for (const StreamKind kind : {StreamKind::video, StreamKind::audio}) {
        media.set_main(kind, window(kind == StreamKind::video ? media.video() : media.audio(), 1, 1));
    }
    const std::vector<json> clips = first_clips(media);
    ASSERT_EQ(clips.size(), 2U);
    for (const json& clip : clips) {
        EXPECT_EQ(clip["media_references"]["DEFAULT_MEDIA"]["available_range"]["start_time"]["value"], 107'892);
        EXPECT_EQ(clip["source_range"]["start_time"]["value"], 107'922);
    }
}

TEST(Otio, AWholeFileOfAHigherRateStartsAtItsFirstFrame) {
    EXPECT_EQ(item_text(first_clips(camera_file(120, ""), {.fps = 24}).at(0)), "a.mov 0+48");
}

TEST(Otio, AudioStartsOnTheFrameOfItsVideo) {
    EXPECT_THAT(tracks_of("a |> cut 1.01 2.01"), ElementsAre("V1: talk.mp4 30+30", "A1: talk.mp4 30+30"));
    EXPECT_THAT(tracks_of("a |> sound |> cut 1.01 2.01"), ElementsAre("A1: talk.mp4 30.3+30"));
}

TEST(Otio, AMutedClipIsDisabled) {
    const std::vector<json> clips = first_clips(edit_of("a |> mute"));
    EXPECT_EQ(clips.at(0)["enabled"], true);
    EXPECT_EQ(clips.at(1)["enabled"], false);
    EXPECT_THAT(lost_from("a |> mute"), IsEmpty());
}

TEST(Otio, CutsFallOnTheFramesOfARender) {
    EXPECT_EQ(tracks_of("a |> cut 1.01 1.06 |> loop 3")[0], "V1: talk.mp4 30+2, talk.mp4 31+1, talk.mp4 30+2");
}

TEST(Otio, ListsEachLostEffectOnce) {
    EXPECT_THAT(lost_from("a |> hue 5 |> hue 6 |> volume 2 |> fade 1 |> overlay (text \"Hi\")"),
                ElementsAre("fade", "hue", "overlay placement", "text", "volume"));
}

TEST(Otio, AnEffectThatIsCutAwayIsNotLost) {
    EXPECT_THAT(lost_from("concat a (b |> blur 2) |> cut 0 10"), IsEmpty());
}

void collect_fields(const json& value, std::set<std::string>& schemas) {
    if (value.contains("OTIO_SCHEMA")) {
        std::string fields = value["OTIO_SCHEMA"];
        for (const auto& field : value.items()) {
            fields += field.key() == "OTIO_SCHEMA" ? "" : ' ' + field.key();
        }
        schemas.insert(fields);
    }
    for (const json& inner : value) {
        if (value.is_structured()) {
            collect_fields(inner, schemas);
        }
    }
}

TEST(Otio, ObjectsHaveThePublishedFields) {
    std::set<std::string> schemas;
    collect_fields(timeline_of("[a |> speed 2 |> hold 1, color \"red\" 2] |> crossfade 0.5"), schemas);
    EXPECT_THAT(
        schemas,
        ElementsAre(
            "Clip.2 active_media_reference_key effects enabled markers media_references metadata name source_range",
            "ExternalReference.1 available_image_bounds available_range metadata name target_url",
            "FreezeFrame.1 effect_name metadata name time_scalar",
            "Gap.1 effects enabled markers metadata name source_range",
            "GeneratorReference.1 available_image_bounds available_range generator_kind metadata name parameters",
            "LinearTimeWarp.1 effect_name metadata name time_scalar", "RationalTime.1 rate value",
            "Stack.1 children effects enabled markers metadata name source_range", "TimeRange.1 duration start_time",
            "Timeline.1 global_start_time metadata name tracks",
            "Track.1 children effects enabled kind markers metadata name source_range",
            "Transition.1 in_offset metadata name out_offset transition_type"));
}

TEST(Lanes, AClipKnowsTheLineThatChoseIt) {
    const Lanes lanes = lanes_of(edit_of("part := a |> cut 1 2\nconcat part b |> cut 0.5"));
    EXPECT_EQ(lanes.video.at(0).at(0).origin.line, 3);
    EXPECT_EQ(lanes.video.at(0).at(1).origin.line, 2);
}

TEST(Lanes, ADeepEditDoesNotOverflowTheStack) {
    const Media media = edit_of("c := a |> cut 0 1\nd := c\nfor i in range 0 20000 { d = d .. c }\nd |> mute");
    EXPECT_EQ(lanes_of(media).video.at(0).size(), 20'001U);
}

TEST(Timecode, CountsFramesFromMidnight) {
    EXPECT_EQ(timecode_frames("01:00:00:05", 25), 90'005);
    EXPECT_EQ(timecode_frames("01:00:00:00", {24'000, 1001}), 86'400);
    EXPECT_EQ(timecode_frames("00:00:01:119", 120), 239);
}

TEST(Timecode, DropFrameSkipsNumbersInNineMinutesOutOfTen) {
    EXPECT_EQ(timecode_frames("00:00:59;29", {30'000, 1001}), 1799);
    EXPECT_EQ(timecode_frames("00:01:00;02", {30'000, 1001}), 1800);
    EXPECT_EQ(timecode_frames("00:10:00;00", {30'000, 1001}), 17'982);
    EXPECT_EQ(timecode_frames("00:01:00;04", {60'000, 1001}), 3600);
}

TEST(Timecode, OtherTextIsNone) {
    for (const char* text : {"", "01:00:00", "01:00:00:", "01:00:00:00:00", "-1:00:00:00", "01 00 00 00"}) {
        EXPECT_EQ(timecode_frames(text, 25), std::nullopt) << text;
    }
}

TEST(FileUrl, EncodesAllButPlainCharacters) {
    EXPECT_EQ(file_url("/my clips/50% #1?é.mp4"), "file:///my%20clips/50%25%20%231%3F%C3%A9.mp4");
}

TEST(FileUrl, IsReadBack) {
    EXPECT_EQ(path_of_url("file:///a%20b/%c3%A9%"), "/a b/é%");
    EXPECT_EQ(path_of_url("file://localhost/a"), "/a");
    EXPECT_EQ(path_of_url("file://elsewhere/a"), std::nullopt);
    EXPECT_EQ(path_of_url("untitled:1"), std::nullopt);
}

}  // namespace
}  // namespace vidlang::test
