#include <cstring>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

const std::string pq_tags = " -color_primaries bt2020 -color_trc smpte2084 -colorspace bt2020nc";

/// One frame's planes in 10 bits, one after the other.
std::vector<int> deep_levels(const Path& file, int frame = 0, const std::string& format = "yuv420p10le") {
    const std::string bytes =
        output_of(Arguments{"ffmpeg", "-v", "error", "-i", file} +
                  words(fmt::format("-vf trim=start_frame={} -frames:v 1 -pix_fmt {} -f rawvideo -", frame, format)));
    std::vector<std::uint16_t> levels(bytes.size() / 2);
    std::memcpy(levels.data(), bytes.data(), bytes.size());
    return {levels.begin(), levels.end()};
}

Path deep_clip(const std::string& format, const std::string& planes, const std::string& options = "-c:v ffv1",
               const std::string& extension = ".mkv") {
    return ffmpeg_fixture(
        words(fmt::format("-f lavfi -i color=s=256x64:r=10:d=0.4,format={},geq={} {}", format, planes, options)),
        extension);
}

/// Flat PQ at `level`, mastered on a display of 4,000 nits.
Path pq_clip(int level, int brightest_pixel) {
    return deep_clip("yuv420p10le", fmt::format("lum={}:cb=512:cr=512", level),
                     "-c:v libx265 -preset ultrafast -crf 5" + pq_tags +
                         " -x265-params log-level=0:master-display=G(13250,34500)B(7500,3000)R(34000,16000)"
                         "WP(15635,16450)L(40000000,50):max-cll=" +
                         std::to_string(brightest_pixel) + ",100",
                     ".mp4");
}

TEST_P(Render, TenBitsSurviveEveryKindOfStep) {
    given("a", deep_clip("yuv420p10le", "lum=300+X:cb=512:cr=512"));
    const auto files =
        exported({"a |> contrast 0.9", "a |> blur 1 |> sharpen 1 |> flip \"v\"", "a |> overlay (a |> opacity 0.5)",
                  "[a, a] |> crossfade 0.3 |> cut 0.2", "a |> resize 256 32 mode: \"stretch\""},
                 ".mkv", "codec: \"ffv1\"");
    for (std::size_t n = 0; n < files.size(); ++n) {
        const std::vector<int> levels = deep_levels(files[n]);
        for (int x = 20; x < 236; ++x) {
            ASSERT_NEAR(levels.at(x), n == 0 ? 502 + (x - 202) * 0.9 : 300 + x, 1) << "edit " << n << " at " << x;
        }
    }
}

TEST_P(Render, TenBitsAreCroppedAtAnOddOffset) {
    given("a", deep_clip("yuv420p10le", "lum=300+X:cb=400:cr=600"));
    const std::vector<int> levels = deep_levels(exported({"a |> crop 3 1 8 2"}, ".mkv", "codec: \"ffv1\"")[0]);
    EXPECT_EQ((std::array{levels.at(0), levels.at(16), levels.at(23)}), (std::array{303, 400, 600}));
}

TEST_P(Render, Ffv1KeepsDeepChromaWithoutLoss) {
    for (const std::string format : {"yuv422p10le", "yuv444p10le"}) {
        const Path source = deep_clip(format, "lum=300+X:cb=200+600*random(0):cr=800-600*random(0)");
        given(format, source);
        const Path file = exported({format + " |> cut 0.1"}, ".mkv", "codec: \"ffv1\" copy: false")[0];
        EXPECT_EQ(facts_of(file).video.at("pix_fmt"), format);
        EXPECT_TRUE(close_to(deep_levels(file, 0, format), deep_levels(source, 1, format), 0));
    }
}

TEST_P(Render, DepthIsAskedForAndOtherwiseEightBits) {
    given("a", deep_clip("yuv420p10le", "lum=401:cb=512:cr=512"));
    EXPECT_EQ(facts_of(exported({"a"}, ".mp4")[0]).video.at("pix_fmt"), "yuv420p");
    for (const char* codec : {"h264", "hevc", "vp9"}) {
        const Path file = exported({"a"}, ".mkv", fmt::format("codec: \"{}\" depth: 10 crf: 2", codec))[0];
        EXPECT_EQ(facts_of(file).video.at("pix_fmt"), "yuv420p10le") << codec;
        EXPECT_EQ(deep_levels(file).at(2000), 401) << codec;
    }
}

TEST_P(Render, HdrKeepsItsLightAndMetadataAndPlacesWhiteAt203Nits) {
    given("a", pq_clip(800, 2000));
    for (const char* options : {"hdr: true", "codec: \"source\""}) {
        const Path file = exported({R"((a |> flip "h") .. (color "white" 0.2))"}, ".mp4", options)[0];
        const Fields video = facts_of(file).video;
        EXPECT_EQ(video.at("codec_name") + ' ' + video.at("color_transfer"), "hevc smpte2084");
        EXPECT_NEAR(deep_levels(file, 1).at(2000), 800, 2);
        EXPECT_NEAR(deep_levels(file, 5).at(2000), 573, 2);
        const std::string first =
            output_of(words("ffprobe -v error -show_frames -read_intervals %+#1") + Arguments{file});
        EXPECT_TRUE(mentions(first, "max_luminance=40000000/10000"));
        EXPECT_TRUE(mentions(first, "red_x=34000/50000"));
        EXPECT_TRUE(mentions(first, "max_content=2000"));
    }
}

TEST_P(Render, ToneMappingFollowsTheSourcesOwnPeak) {
    // Level 636 is 400 nits. It is white where nothing is brighter, and leaves room where something is.
    given("dim", pq_clip(636, 400));
    given("bright", pq_clip(636, 4000));
    const auto videos = videos_of({"dim", "bright"});
    EXPECT_NEAR(videos[0][0].colour()[0], 235, 1);
    EXPECT_NEAR(videos[1][0].colour()[0], 224, 1);
}

TEST_P(Render, OptionsThatAFormatCannotHoldAreRefusedWithWhatWould) {
    given("a", numbered_clip());
    const std::vector<std::pair<std::string, std::string>> refusals{
        {R"("o.mp4" hdr: true)", "shows none"},
        {R"("o.gif" depth: 10)", "`.mkv` and `.webm` can"},
        {R"("o.mp4" depth: 9)", "8 or 10"},
        {R"("o.mp4" hdr: true depth: 8)", "needs 10 bits"},
        {R"("o.mp4" alpha: true)", "ProRes in `.mov`"},
        {R"("o.mov" codec: "h264" alpha: true)", "h264 in a `.mov`"}};
    for (const auto& [target, message] : refusals) {
        EXPECT_TRUE(mentions(errors_of("export a \"first.mp4\"\nexport a " + target), message));
        EXPECT_FALSE(work.has("first.mp4"));
    }
}

TEST_P(Render, AlphaIsKeptThroughOpaqueAndEmptyFrames) {
    given("half", still_image("color=red@0.5:s=64x48,format=rgba"));
    const std::string edit =
        R"((half |> cut 0 0.1) .. (color "blue" 0.1) .. (half |> cut 0 0.1 |> opacity 0) |> mix (tone 440 0.3))";
    for (const auto& [extension, options, decoder] : {std::tuple(".webm", "", "libvpx-vp9"),
                                                      {".mov", "", "prores"},
                                                      {".mkv", "codec: \"ffv1\"", "ffv1"},
                                                      {".png", "", "png"}}) {
        SCOPED_TRACE(extension);
        const Path file = exported({edit}, extension, fmt::format("alpha: true fps: 10 {}", options))[0];
        const Outcome decoded = run(Arguments{"ffmpeg", "-v", "warning", "-c:v", decoder, "-i", file} +
                                    words("-an -pix_fmt rgba -f rawvideo -"));
        const auto pixel = [&](std::size_t frame) {
            const auto* first =
                reinterpret_cast<const unsigned char*>(&decoded.out.at((frame * 48 + 24) * 64 * 4 + 128));
            return std::vector<double>(first, first + 4);
        };
        EXPECT_TRUE(close_to(pixel(0), {255, 0, 0, 127}, 4));
        if (decoder != std::string("png")) {
            EXPECT_TRUE(close_to(pixel(1), {0, 0, 255, 255}, 4));
            EXPECT_NEAR(pixel(2)[3], 0, 1);
            EXPECT_NEAR(listen(file).seconds(), 0.3, 0.025);
        }
    }
}

}  // namespace
}  // namespace vidlang::test
