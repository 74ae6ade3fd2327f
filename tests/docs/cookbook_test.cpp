#include <algorithm>

#include "tests/docs/page_suite.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/sample_media.h"
#include "tests/support/stream_facts.h"

namespace vidlang::test {
namespace {

class Cookbook : public PageSuite {
protected:
    /// Runs a recipe on two seconds of numbered frames with pips.
    void run_recipe(const std::string& title) {
        work.add("talk.mp4", numbered_clip({.seconds = 2, .width = 320, .height = 180, .audio = pips()}));
        EXPECT_EQ(work.render(script_under("docs/cookbook.md", "### " + title), {"-q"}).err, "");
    }
};

INSTANTIATE_TEST_SUITE_P(Docs, Cookbook, testing::ValuesIn(built_backends()),
                         [](const auto& backend) { return backend.param; });

void expect_pips(const DecodedAudio& audio, const std::vector<double>& times) {
    const std::vector<double> heard = audio.onsets();
    ASSERT_EQ(heard.size(), times.size());
    for (std::size_t n = 0; n < times.size(); ++n) {
        EXPECT_NEAR(heard[n], times[n], 0.002);
    }
}

TEST_P(Cookbook, EveryRecipeAcceptsTheSampleMedia) {
    add_sample_media(work);
    const std::vector<std::string> recipes = vidlang_blocks(read_file(repository_path("docs/cookbook.md")));
    ASSERT_FALSE(recipes.empty());
    for (const std::string& recipe : recipes) {
        const Outcome outcome = work.vidlang({"check", "-e", recipe});
        EXPECT_EQ(outcome.status, 0) << recipe;
        EXPECT_EQ(outcome.err, "");
    }
}

TEST_P(Cookbook, CutByFrameNumber) {
    run_recipe("Cut by frame number");
    EXPECT_EQ(watch(work / "out.mp4").numbers(), counting(12, 36));
}

TEST_P(Cookbook, FreezeFrame) {
    run_recipe("Freeze a frame");
    const Playback played = play(work / "out.mp4");
    EXPECT_EQ(played.video.numbers(), joined({counting(0, 30), repeated(29, 60), counting(30, 30)}));
    expect_pips(played.audio, {0.25, 0.75, 3.25, 3.75});
}

TEST_P(Cookbook, PictureInPicture) {
    work.add("video.mp4", numbered_clip({.seconds = 2, .first = 100}));
    run_recipe("Picture in picture");
    const Playback played = play(work / "out.mp4");
    EXPECT_EQ(played.video.numbers({216, 111, 80, 45}), counting(100, 60));
    EXPECT_LT(played.audio.level(0.4, 0.6), 0.001) << "the inset's tone";
}

TEST_P(Cookbook, Thumbnail) {
    run_recipe("Save a thumbnail");
    const DecodedVideo seen = watch(work / "out.jpg");
    EXPECT_EQ(seen.size(), "640x360");
    EXPECT_EQ(seen.numbers(), Numbers{45});
}

TEST_P(Cookbook, ExtractAudio) {
    run_recipe("Extract the audio");
    EXPECT_EQ(facts_of(work / "out.m4a").streams, 1);
    EXPECT_TRUE(
        std::ranges::equal(listen(work / "out.m4a").between(0.2, 0.3), listen(work / "talk.mp4").between(0.2, 0.3)));
}

TEST_P(Cookbook, LipSync) {
    run_recipe("Fix the lip sync");
    const Playback played = play(work / "out.mp4");
    EXPECT_EQ(played.video.numbers(), counting(0, 60));
    expect_pips(played.audio, {0.45, 0.95, 1.45, 1.95});
}

}  // namespace
}  // namespace vidlang::test
