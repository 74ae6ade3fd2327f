#include <gmock/gmock.h>
#include <sys/resource.h>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

using testing::ElementsAre;

TEST_P(Render, ATransportStreamKeepsItsAudioInStep) {
    given("a", ordinary_clip({}));
    for (const Path& file : exported({"a |> cut 0.5 1.5", "a |> cut 0.5 1.5 |> hue 1"}, ".ts")) {
        StreamFacts facts = facts_of(file);
        const double lead = std::stod(facts.video["start_time"]) - std::stod(facts.audio["start_time"]);
        EXPECT_EQ(watch(file).numbers(), counting(15, 30));
        const DecodedAudio heard = listen(ffmpeg_fixture(words("-i pipe: -vn"), ".wav", read_file(file)));
        EXPECT_TRUE(close_to(heard.onsets(), {lead + 0.25, lead + 0.75}, 0.002));
    }
}

TEST_P(Render, APlaylistHasSegmentsThatPlayAloneAndReplacesItsOldOnes) {
    given("a", numbered_clip({.seconds = 9, .rate = "5", .audio = ""}));
    work.write("hls/other.ts", "not ours");
    work.render(with_sources(R"(a |> hue 1 |> export "hls/a b.m3u8")"));
    const std::vector<std::string> names = work.names("hls");
    ASSERT_EQ(names.size(), 5);
    EXPECT_EQ(watch(work / "hls/a b.m3u8").numbers(), counting(0, 45));
    EXPECT_EQ(watch(work / "hls" / names[2]).numbers(), counting(20, 20));
    EXPECT_EQ(occurrences(work.read("hls/a b.m3u8"), "#EXTINF:4.000000"), 2);
    EXPECT_TRUE(mentions(errors_of("open \"hls/" + names[1] + R"(" |> export "hls/a b.m3u8")"), "[overwrites-source]"));

    work.render(with_sources(R"(a |> cut 8 |> export "hls/a b.m3u8")"));
    EXPECT_THAT(work.names("hls"), ElementsAre("a b.m3u8", testing::EndsWith("-00000.ts"), "other.ts"));
    EXPECT_EQ(watch(work / "hls/a b.m3u8").numbers(), counting(40, 5));
}

TEST_P(Render, ALaterSegmentOfHevcPlaysAlone) {
    given("a", numbered_clip({.seconds = 5, .rate = "5", .audio = ""}));
    work.render(with_sources(R"(export a "hls/o.m3u8" codec: "hevc" preset: "ultrafast" crf: 10)"));
    EXPECT_EQ(watch(work / "hls" / work.names("hls").at(1)).numbers(), counting(20, 5));
}

TEST_P(Render, ASequenceHoldsEveryFrameUnderANumberOfOneWidth) {
    given("a", numbered_clip());
    const std::string said =
        warnings_of(R"(a |> cut 0.5 |> export "f/%d-{frame}.png"; a |> cut 0 0.1 |> export "{frame}.jpg")");
    EXPECT_EQ(occurrences(said, "warning:"), 1);
    EXPECT_TRUE(mentions(said, "'%d' stays in the file's name"));
    EXPECT_EQ(work.names("f").size(), 15);
    EXPECT_EQ(watch(work.add("first.png", work / "f/%d-00.png")).numbers(), Numbers{15});
    EXPECT_EQ(watch(work.add("last.png", work / "f/%d-14.png")).numbers(), Numbers{29});
    EXPECT_EQ(watch(work / "2.jpg").numbers(), Numbers{2});
    EXPECT_TRUE(
        mentions(warnings_of(R"(a |> cut 0.6 |> export "f/%d-{frame}.png")"), "%d-12.png\" is left from before"));
}

TEST_P(Render, ASequenceAppearsWholeOrNotAtAllAndSparesItsSources) {
    given("a", numbered_clip());
    work.add("f/1.png", still_image("color=red:s=16x16"));
    const std::string before = work.read("f/1.png");
    EXPECT_TRUE(mentions(errors_of(R"(open "f/1.png" length: 0.1 |> export "f/{frame}.png")"), "[overwrites-source]"));
    EXPECT_TRUE(
        mentions(errors_of(R"(a |> cut 0 0.1 |> export "f/{frame}.png"; export a "f/2.png")"), "[duplicate-export]"));
    // The flat frames fit under the limit on a file's size, and the noisy ones do not.
    given("noise", still_image("color=gray:s=256x256,noise=alls=99"));
    const Outcome full =
        work.attempt(with_sources(R"((color "red" 0.1) .. (noise |> cut 0 0.1) |> export "f/{frame}.png")"),
                     {"--no-cache"}, {.limits = {{RLIMIT_FSIZE, 20'000}}});
    EXPECT_TRUE(mentions(full.err, "[cannot-write]"));
    EXPECT_THAT(work.names("f"), ElementsAre("1.png"));
    EXPECT_EQ(work.read("f/1.png"), before);
}

TEST_P(Render, ASizeLimitIsMetClosely) {
    given("a", numbered_clip({.seconds = 2, .filter = "noise=alls=30:allf=t"}));
    work.render(with_sources(R"(export a "o.mp4" size: "60kB" preset: "veryfast"; export a "o.opus" size: "10 KiB"
                                color "red" 1 |> export "flat.mp4" size: "1MB" width: 64)"));
    EXPECT_NEAR(std::filesystem::file_size(work / "o.mp4"), 57'000, 3'000);
    EXPECT_NEAR(std::filesystem::file_size(work / "o.opus"), 9'728, 512);
    EXPECT_LT(std::filesystem::file_size(work / "flat.mp4"), 1'000'000);
    const Playback played = play(work / "o.mp4");
    EXPECT_EQ(played.video.numbers(), counting(0, 60));
    EXPECT_NEAR(played.audio.level_of(440, 0.5, 1.5), 0.25, 0.02);
    EXPECT_TRUE(mentions(errors_of(R"(export a "small.mp4" size: "3kB")"), "it needs about"));
}

TEST_P(Render, WebpIsAnimatedUnlessNothingMoves) {
    given("a", numbered_clip());
    work.render(with_sources(
        R"(a |> cut 0 0.2 |> hold 0.3 |> export "o.webp"; color "red" 1 |> export "still.webp" width: 32)"));
    EXPECT_EQ(occurrences(output_of({"webpinfo", work / "o.webp"}), "Chunk ANMF"), 6);
    EXPECT_EQ(video_of(R"(open "o.webp")", " fps: 30").numbers(), joined({counting(0, 6), repeated(5, 9)}));
    EXPECT_TRUE(close_to(watch_rgb(work / "still.webp")[0].colour(), {255, 0, 0}, 3));
}

}  // namespace
}  // namespace vidlang::test
