#include <fmt/format.h>
#include <gtest/gtest.h>

#include "backends/api/loader/modules.h"
#include "backends/core/planner/planner.h"
#include "backends/core/timeline/edit.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/stream_facts.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

class SilentObserver : public RenderObserver {
public:
    void progress(double /*done*/) override {}
    void warn(RenderWarning /*kind*/, const std::string& /*message*/, const std::string& /*hint*/) override {}
    bool stop_requested() override { return false; }
};

/// Gives a back end media with several audio streams.
class SeveralStreams : public testing::TestWithParam<std::string> {
protected:
    SeveralStreams() {
        clip.add(StreamKind::audio, edit::tone(1000, 1).audio());
        clip.add(StreamKind::audio,
                 edit::open(modules.probe().inspect(audio_clip({.audio = pips(), .sample_rate = 32'000}))).audio());
    }

    Path rendered(const Media& media, const std::string& name) {
        SilentObserver observer;
        modules.backend(GetParam()).render(plan_export(media, name, {}, {}), folder / name, {}, observer);
        return folder / name;
    }

    static DecodedAudio track_of(const Path& file, int index) {
        return listen(ffmpeg_fixture({"-i", "pipe:", "-map", fmt::format("0:a:{}", index)}, ".wav", read_file(file)));
    }

    Modules modules{VIDLANG_MODULE_DIR};
    TempFolder folder;
    Media clip = edit::open(modules.probe().inspect(numbered_clip()));
};

TEST_P(SeveralStreams, EachFollowsTheEditIntoTheFile) {
    const Media silent_tail = edit::video_of(edit::cut(clip, 0, Seconds(1, 2), {}));
    const Media edited = edit::volume(edit::concat({edit::cut(clip, {1, 2}, 1, {}), silent_tail}), 0.5);
    for (const char* name : {"o.mp4", "o.mkv"}) {
        SCOPED_TRACE(name);
        const Path file = rendered(edited, name);
        ASSERT_EQ(facts_of(file).streams, 4);
        EXPECT_EQ(watch(file).numbers(), joined({counting(15, 15), counting(0, 15)}));
        EXPECT_NEAR(track_of(file, 0).level_of(440, 0.1, 0.4), 0.125, 0.01);
        const DecodedAudio tone = track_of(file, 1);
        EXPECT_NEAR(tone.level_of(1000, 0.1, 0.4), 0.125, 0.01);
        EXPECT_LT(tone.peak(0.6, 0.95), 0.001);
        const std::vector<double> onsets = track_of(file, 2).onsets(0.1);
        ASSERT_EQ(onsets.size(), 1);
        EXPECT_NEAR(onsets[0], 0.25, 0.002);
    }
}

TEST_P(SeveralStreams, AnAudioFormatTakesTheMainOne) {
    const Path file = rendered(clip, "o.wav");
    EXPECT_EQ(facts_of(file).streams, 1);
    EXPECT_NEAR(listen(file).frequency(0.1, 0.9), 440, 1);
}

TEST_P(SeveralStreams, ASphereKeepsItsPoseAndBounds) {
    Source source = *modules.probe().inspect(numbered_clip({.seconds = 0.1, .audio = ""}));
    source.metadata.projection = {.surface = Projection::Surface::equirectangular,
                                  .pose = {45 << 16, -(10 << 16), 0},
                                  .bounds = {0, 0, 1U << 30U, 1U << 30U}};
    for (const char* name : {"o.mp4", "o.mkv"}) {
        const Path file = rendered(edit::open(std::make_shared<const Source>(source)), name);
        Fields video = facts_of(file).video;
        EXPECT_EQ(video["projection"] + ' ' + video["yaw"] + ' ' + video["pitch"], "tiled equirectangular 45 -10")
            << name;
        EXPECT_EQ(modules.probe().inspect(file)->metadata.projection, source.metadata.projection) << name;
    }
}

INSTANTIATE_TEST_SUITE_P(, SeveralStreams, testing::ValuesIn(built_backends()),
                         [](const auto& backend) { return backend.param; });

}  // namespace
}  // namespace vidlang::test
