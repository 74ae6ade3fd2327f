#include <sstream>

#include <gmock/gmock.h>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

using testing::ElementsAre;

constexpr const char* film_cues =
    "1\n00:00:00,100 --> 00:00:00,400\n<i>One</i> é\n\n2\n00:00:00,600 --> 00:00:00,900\nTwo\nlines\n";

/// A second with an English tone, German pips, French cues, two chapters, tags and a cover.
Path tagged_film() {
    const Path cues = ffmpeg_fixture(words("-f srt -i -"), ".srt", film_cues);
    return ffmpeg_fixture(
        Arguments{"-i", numbered_clip(), "-i", audio_clip({.audio = pips()}), "-i", cues} +
            words("-f ffmetadata -i - -map 0 -map 1 -map 2 -map_metadata 3 -c:v copy -c:a flac -attach") +
            Arguments{still_image("color=red:s=16x16")} +
            words("-metadata:s:t mimetype=image/png -metadata:s:t filename=cover.png") +
            words("-metadata:s:a:0 language=eng -metadata:s:a:1 language=deu -metadata:s:a:1 title=Pips") +
            words("-metadata:s:s:0 language=fra -disposition:a:0 0 -disposition:a:1 default -disposition:s:0 forced"),
        ".mkv",
        ";FFMETADATA1\nartist=Žofie\n[CHAPTER]\nTIMEBASE=1/2\nSTART=0\nEND=1\ntitle=A\n"
        "[CHAPTER]\nTIMEBASE=1/2\nSTART=1\nEND=2\ntitle=B\n");
}

/// What ffprobe says of those entries, a line for each stream or chapter.
std::vector<std::string> probed(const Path& file, const std::string& entries, const std::string& streams = "") {
    std::istringstream lines(output_of(words("ffprobe -v error -of csv=p=0 -show_entries " + entries) +
                                       (streams.empty() ? Arguments{} : Arguments{"-select_streams", streams}) +
                                       Arguments{file}));
    std::vector<std::string> found;
    for (std::string line; std::getline(lines, line);) {
        found.insert(found.end(), line.empty() ? 0 : 1, line);
    }
    return found;
}

std::string cues_in(const Path& file) {
    std::string text =
        output_of(Arguments{"ffmpeg", "-v", "error", "-copyts", "-i", file} + words("-map 0:s:0 -f srt -"));
    std::erase(text, '\r');
    return text;
}

TEST_P(Render, EveryTrackAndChapterFollowsTheEditIntoEachContainer) {
    given("a", tagged_film());
    EXPECT_EQ(warnings_of(R"(b := (a |> cut 0.5) .. (a |> cut 0 0.5)
                             for type in ["mkv", "webm", "mp4", "mov", "srt", "vtt"] { export b ("o." .. type) })"),
              "");
    for (const std::string type : {"mkv", "webm", "mp4", "mov", "srt", "vtt"}) {
        SCOPED_TRACE(type);
        const Path file = work / ("o." + type);
        EXPECT_EQ(cues_in(file),
                  "1\n00:00:00,100 --> 00:00:00,400\nTwo\nlines\n\n"
                  "2\n00:00:00,600 --> 00:00:00,900\n<i>One</i> é\n\n");
        if (type != "srt" && type != "vtt") {
            EXPECT_THAT(probed(file, "stream_disposition=default:stream_tags=language", "a"),
                        ElementsAre("0,eng", "1,deu"));
            EXPECT_THAT(probed(file, "chapter=start_time:chapter_tags=title"), ElementsAre("0.000000,B", "0.500000,A"));
        }
    }
    EXPECT_THAT(probed(work / "o.mkv", "stream_disposition=forced:stream_tags=language", "s"), ElementsAre("1,fra"));
    EXPECT_TRUE(mentions(work.vidlang({"info", "o.mp4"}).out, R"(deu, "Pips", default)"));
}

TEST_P(Render, AudioFormatsKeepTagsChaptersAndTheCover) {
    given("a", tagged_film());
    EXPECT_EQ(warnings_of(R"(b := a |> sound |> tag "mood" "a=b; é" |> chapter "C" at: 0.8
                             for type in ["mp3", "m4a", "flac", "ogg", "opus", "wav"] { export b ("o." .. type) })"),
              "");
    for (const std::string type : {"mp3", "m4a", "flac", "ogg", "opus", "wav"}) {
        SCOPED_TRACE(type);
        const std::string facts = output_of(
            words("ffprobe -v error -of csv -show_entries format_tags:stream_tags:stream=width:chapter=start_time") +
            Arguments{work / ("o." + type)});
        for (const char* part : {"Žofie", "a=b; é", "stream,16", "chapter,0.500000", "chapter,0.800000"}) {
            EXPECT_TRUE(mentions(facts, part));
        }
    }
    EXPECT_EQ(listen(work / "o.mp3").samples(), listen(work / "o.flac").samples());
}

TEST_P(Render, ThePlaceOfRecordingStaysOnlyWhenAskedForAndTheTimecodeMovesOn) {
    given("a", numbered_clip({.rate = "30000/1001",
                              .options = usual_h264 + " -timecode 00:00:59;20 -metadata location=+12.3456+065.4321/"
                                                      " -metadata creation_time=2021-03-04T05:06:07Z",
                              .extension = ".mov"}));
    work.render(with_sources(R"(b := a |> cut 0.5
                                export b "o.mov"; export b "o.mkv"
                                export b "all.mp4" metadata: "all"; export b "none.mp4" metadata: "none")"));
    for (const char* name : {"o.mov", "o.mkv"}) {
        EXPECT_THAT(probed(work / name, "format_tags=creation_time"), ElementsAre("2021-03-04T05:06:07.000000Z"));
        EXPECT_EQ(occurrences(work.read(name), "12.3456"), 0);
    }
    // Drop-frame skips the first two numbers of this minute.
    EXPECT_THAT(probed(work / "o.mov", "stream_tags=timecode", "v"), ElementsAre("00:01:00;07"));
    EXPECT_THAT(probed(work / "o.mkv", "format_tags=timecode"), ElementsAre("00:01:00;07"));
    EXPECT_THAT(probed(work / "all.mp4", "format_tags=location"), ElementsAre("+12.3456+065.4321/"));
    EXPECT_THAT(probed(work / "none.mp4", "format_tags=creation_time,location:stream_tags=timecode"), ElementsAre());
}

TEST_P(Render, AStereoFlagStaysWhileTheGeometryDoes) {
    given("a", numbered_clip({.seconds = 0.2,
                              .audio = "",
                              .options = usual_h264 + " -metadata:s:v stereo_mode=top_bottom",
                              .extension = ".mkv"}));
    const Edits edits{"a |> hue 9", "a |> resize 64", "a |> crop 0 0 64 72", R"(a |> flip "v")", "a |> zoom 2"};
    for (const char* extension : {".mkv", ".mov"}) {
        std::vector<int> flags;
        for (const Path& file : exported(edits, extension)) {
            flags.push_back(
                occurrences(output_of({"ffprobe", "-v", "error", "-show_streams", file}), "top and bottom"));
        }
        EXPECT_THAT(flags, ElementsAre(1, 1, 0, 0, 0)) << extension;
    }
}

TEST_P(Render, EachLostTrackGivesOneWarningUnlessOnlyTheMainOnesAreAskedFor) {
    given("a", tagged_film());
    const std::string said = warnings_of(R"(export a "o.ts"; export a "o.wav"; export a "main.ts" tracks: "main")");
    EXPECT_EQ(occurrences(said, "[dropped-stream]"), 2);
    EXPECT_TRUE(mentions(said, R"("o.ts" is written without subtitle track 0 (fra))"));
    EXPECT_TRUE(mentions(said, R"("o.wav" is written without audio track 1 (deu, "Pips"))"));
    EXPECT_EQ(facts_of(work / "main.ts").streams, 2);
}

TEST_P(Render, ATrackThatTheBackEndCannotEncodeDoesNotFailTheExport) {
    given("a", audio_clip({.seconds = 0.2, .sample_rate = 96'000}));
    const std::string said = warnings_of(
        R"(tone 440 0.2 |> track a |> track (tone 880 0.2) language: "de" |> export "o.mov" audio_codec: "pcm")");
    const bool is_dropped = on_gstreamer();
    EXPECT_EQ(occurrences(said, "[dropped-stream]"), is_dropped ? 1 : 0);
    const std::vector<std::string> tracks = probed(work / "o.mov", "stream=channels:stream_tags=language");
    EXPECT_EQ(tracks.size(), is_dropped ? 2 : 3);
    EXPECT_EQ(tracks.back(), "1,deu");
}

TEST_P(Render, NormalizeSetsEachTrackAndDuckLowersTheMainOne) {
    work.render(R"(a := tone 440 1 |> volume 0.1 |> track (tone 1000 1)
                   a |> normalize -23 |> export "level.mkv"
                   a |> duck (tone 300 1) by: 0.5 |> export "ducked.mkv"
                   open "level.mkv" |> sound |> export "0.wav"; open "level.mkv" audio: 1 |> export "1.wav"
                   open "ducked.mkv" audio: 1 |> export "2.wav"; tone 1000 1 |> export "3.wav")");
    EXPECT_NEAR(loudness_of(work / "0.wav"), -23, 0.3);
    EXPECT_NEAR(loudness_of(work / "1.wav"), -23, 0.3);
    EXPECT_NEAR(listen(work / "2.wav").level(0.3, 0.7), listen(work / "3.wav").level(0.3, 0.7), 0.01);
}

TEST_P(Render, AClipsOwnTrackIsBurntInOnTheEditedClock) {
    work.write("s.srt", film_cues);
    const DecodedVideo seen = video_of(R"(color "black" 1 |> resize 128 72 |> subtitles "s.srt" burn: false
                                          |> cut 0.5 |> subtitles track: 0 size: 16)");
    std::vector<int> lit;
    for (int frame = 0; frame < seen.count(); ++frame) {
        lit.insert(lit.end(), seen[frame].brighter_than(128).width > 0 ? 1 : 0, frame);
    }
    EXPECT_EQ(lit, counting(3, 9));
}

}  // namespace
}  // namespace vidlang::test
