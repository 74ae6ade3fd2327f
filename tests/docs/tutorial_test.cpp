#include "tests/docs/page_suite.h"
#include "tests/support/playback.h"
#include "tests/support/sample_media.h"

namespace vidlang::test {
namespace {

class Tutorial : public PageSuite {
protected:
    void SetUp() override { add_sample_media(work); }

    /// Renders an upright script at 180x320, and with few frames.
    Playback upright(std::string script) {
        const std::string ending = "export \"short.mp4\"";
        script.insert(script.rfind(ending) + ending.size(), " width: 180 fps: 2 preset: \"ultrafast\"");
        EXPECT_EQ(work.render(script, {"-q"}).err, "");
        return play(work / "short.mp4");
    }
    Playback step(const std::string& heading) { return upright(script_under("docs/tutorial.md", heading)); }
};

INSTANTIATE_TEST_SUITE_P(Docs, Tutorial, testing::ValuesIn(built_backends()),
                         [](const auto& backend) { return backend.param; });

/// Nothing else below the speaker's mouth is as light as a caption's letters.
bool has_caption(const Frame& frame) {
    for (int y = 190; y < 320; ++y) {
        for (int x = 50; x < 130; ++x) {
            if (frame.at(x, y) > 215) {
                return true;
            }
        }
    }
    return false;
}

/// The title's box is far darker than the sky by day.
bool has_title(const Frame& frame) {
    return frame.mean({40, 32, 100, 3})[0] < 70;
}

TEST_P(Tutorial, Trim) {
    ASSERT_EQ(work.render(script_under("docs/tutorial.md", "## 1. Trim"), {"-q"}).err, "");
    const DecodedVideo trimmed = watch(work / "short.mp4", "scale=64:36");
    ASSERT_EQ(trimmed.count(), 390);
    EXPECT_GT(trimmed[119].psnr(trimmed[0]), 20);
    EXPECT_LT(trimmed[120].psnr(trimmed[0]), 20) << "the second shot starts at 12 s";
}

TEST_P(Tutorial, Upright) {
    const DecodedVideo seen = step("## 2. Turn it upright").video;
    ASSERT_EQ(seen.size(), "180x320");
    EXPECT_EQ(seen.count(), 26);
    EXPECT_FALSE(has_title(seen[1])) << "nor a black bar";
}

TEST_P(Tutorial, Title) {
    const DecodedVideo seen = step("## 3. Add a title").video;
    EXPECT_TRUE(has_title(seen[1]));
    EXPECT_FALSE(has_title(seen[6]));
    EXPECT_FALSE(has_caption(seen[2]));
}

TEST_P(Tutorial, Captions) {
    const DecodedVideo seen = step("## 4. Add captions").video;
    EXPECT_FALSE(has_caption(seen[0])) << "the pause before the first word";
    EXPECT_TRUE(has_caption(seen[2]));
}

TEST_P(Tutorial, PausesAndMusic) {
    const DecodedAudio voice = step("## 5. Drop the pauses").audio;
    EXPECT_NEAR(voice.seconds(), 10.87, 0.1);
    EXPECT_LT(voice.level(0.05, 0.15), 0.001);

    const Playback finished = step("## 6. Add music");
    EXPECT_EQ(finished.audio.samples(), voice.samples());
    EXPECT_GT(finished.audio.level(0.05, 0.15), 0.01);
    EXPECT_NEAR(loudness_of(work / "short.mp4"), -16, 0.5);
    EXPECT_TRUE(has_title(finished.video[1]));
    EXPECT_TRUE(has_caption(finished.video[1]));
}

TEST_P(Tutorial, TheReadmesShort) {
    const Playback played = upright(script_under("README.md", "# VidLang"));
    EXPECT_NEAR(played.audio.seconds(), 16, 0.5);
    EXPECT_TRUE(has_caption(played.video[1]));
}

}  // namespace
}  // namespace vidlang::test
