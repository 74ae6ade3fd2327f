#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

/// Has grain that no second encode reproduces exactly.
Path clip_to_pass(const std::string& options, const std::string& extension, const std::string& timing = "null") {
    return numbered_clip({.seconds = 0.4,
                          .audio = pips(),
                          .filter = "noise=c0s=12:c0f=t," + timing,
                          .options = options,
                          .extension = extension});
}

void expect_same_stream(const Path& output, const Path& source) {
    const Playback played = play(output);
    EXPECT_TRUE(played.video.frames == watch(source).frames) << output;
    EXPECT_TRUE(close_to(played.audio.onsets(), {0.25}, 0.002)) << output;
    const std::vector<PacketFacts> own = video_packets(output);
    const std::vector<PacketFacts> theirs = video_packets(source);
    ASSERT_EQ(own.size(), theirs.size());
    for (std::size_t n = 0; n < own.size(); ++n) {
        EXPECT_NEAR(own[n].time, theirs[n].time - theirs[0].time, 0.001) << output << " frame " << n;
        EXPECT_EQ(own[n].key, theirs[n].key) << output << " frame " << n;
    }
}

TEST_P(Render, UntouchedVideoIsPassedThrough) {
    const std::vector<std::pair<Path, const char*>> cases{
        {clip_to_pass(usual_h264, ".mp4"), ".mkv"},
        {clip_to_pass(usual_h264 + " -c:a flac", ".mkv"), ".mp4"},
        {clip_to_pass("-c:v libx265 -preset ultrafast -x265-params log-level=none -tag:v hvc1", ".mov"), ".mov"},
        {clip_to_pass("-c:v libvpx-vp9 -cpu-used 5 -c:a flac", ".mkv"), ".mp4"},
        {clip_to_pass("-c:v libsvtav1 -preset 12", ".mp4"), ".mp4"},
        {clip_to_pass("-c:v libsvtav1 -preset 12 -c:a flac", ".mkv"), ".webm"},
        {clip_to_pass("-c:v prores_aw", ".mov"), ".mov"}};
    for (const auto& [source, extension] : cases) {
        SCOPED_TRACE(source);
        const std::string edit = fmt::format(R"(open "{}" |> volume 0.9)", source.string());
        expect_same_stream(exported({edit}, extension, R"(codec: "source")")[0], source);
    }
}

TEST_P(Render, UntouchedVideoKeepsItsVariableRateButNotItsPlace) {
    const Path source =
        clip_to_pass(usual_h264 + " -fps_mode passthrough -enc_time_base 1/600 -metadata location=+12.5+034.5/", ".mp4",
                     "settb=1/600,setpts=20*N-7*between(N\\,4\\,6)");
    given("a", source);
    const Path output = exported({"a"}, ".mp4", R"(codec: "source")")[0];
    expect_same_stream(output, source);
    EXPECT_EQ(occurrences(read_file(output), "loci"), 0);
}

}  // namespace
}  // namespace vidlang::test
