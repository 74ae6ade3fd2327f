#include "backends/services/analysis/scenes.h"

#include <cstring>

#include <gtest/gtest.h>

#include "backends/api/backend.h"
#include "tests/support/temp_folder.h"

namespace vidlang::test {
namespace {

/// Plain frames whose luma is given for each.
struct ShadeProbe : Probe {
    struct Reader : FrameReader {
        Reader(const ShadeProbe& owner, std::int64_t first) : probe(owner), at(first) {}
        std::optional<Planes> next() override {
            const Plane& luma = frame.planes().luma;
            std::memset(luma.row(0), probe.shades.at(at), luma.size.width);
            std::memset(luma.row(1), probe.shades.at(at++) + probe.lower_half_gain, luma.size.width);
            return frame.planes();
        }
        const ShadeProbe& probe;
        std::int64_t at;
        FrameBuffer frame{{4, 2}, {}};
    };

    SourcePtr inspect(const std::filesystem::path& /*path*/) override { throw std::logic_error("not for analysis"); }
    std::unique_ptr<StillRenderer> still_renderer() override { throw std::logic_error("not for analysis"); }
    std::unique_ptr<AudioReader> listen(const AudioPlan& /*plan*/) override { throw std::logic_error("no audio"); }
    std::unique_ptr<MotionDetector> motion_detector(Size /*size*/) override { throw std::logic_error("no motion"); }
    std::unique_ptr<FrameReader> watch(const VideoPlan& /*plan*/, FrameRange frames) override {
        ++readers;
        return std::make_unique<Reader>(*this, frames.begin);
    }

    void show(int shade, std::size_t frames) { shades.insert(shades.end(), frames, shade); }
    std::vector<float> changes(
        int jobs = 1, const Cache* cache = nullptr, const AnalysisProgress& progress = [](double) {}) {
        return measure_frame_changes({.frames = std::ssize(shades)}, *this, cache, jobs, progress);
    }
    std::vector<Seconds> cuts(const SceneRule& rule = {}) { return scene_cuts(changes(), 10, rule); }

    std::vector<int> shades;
    int lower_half_gain = 0;
    int readers = 0;
};

using Times = std::vector<Seconds>;

TEST(Scenes, AFlashIsNoCut) {
    ShadeProbe probe;
    probe.show(50, 10);
    probe.show(230, 2);
    probe.show(50, 8);
    probe.show(90, 10);
    EXPECT_EQ(probe.cuts(), Times{2});
    EXPECT_EQ(probe.cuts({.threshold = 0.8}), Times{});
}

TEST(Scenes, SteadyChangeIsNoCut) {
    ShadeProbe probe;
    probe.show(0, 10);
    for (int shade = 20; shade <= 240; shade += 20) {
        probe.show(shade, 1);
    }
    probe.show(240, 10);
    EXPECT_EQ(probe.cuts(), Times{});
}

TEST(Scenes, AChangeCountsAgainstThePicturesContrast) {
    ShadeProbe probe;
    probe.show(20, 10);
    probe.show(32, 10);
    EXPECT_EQ(probe.cuts(), Times{1});
    probe.lower_half_gain = 200;
    EXPECT_EQ(probe.cuts(), Times{});
}

TEST(Scenes, AShotHasAShortestLength) {
    ShadeProbe probe;
    probe.show(50, 10);
    probe.show(100, 3);
    probe.show(150, 10);
    EXPECT_EQ(probe.cuts(), (Times{1, {13, 10}}));
    EXPECT_EQ(probe.cuts({.shortest = {1, 2}}), Times{1});
}

TEST(Scenes, ACutWhereTwoThreadsMeetIsFound) {
    ShadeProbe probe;
    probe.show(50, 240);
    probe.show(100, 240);
    EXPECT_EQ(scene_cuts(probe.changes(2), 10, {}), Times{24});
    EXPECT_EQ(probe.readers, 2);
}

TEST(Scenes, AreMeasuredOnceUnlessThatIsStopped) {
    const TempFolder folder;
    const Cache cache(folder.path());
    ShadeProbe probe;
    probe.show(50, 5);
    probe.show(100, 5);
    const auto stop_at_end = [](double done) {
        if (done == 1) {
            throw Interrupted();
        }
    };
    EXPECT_THROW(probe.changes(1, &cache, stop_at_end), Interrupted);
    const std::vector<float> measured = probe.changes(1, &cache);
    EXPECT_EQ(probe.changes(1, &cache), measured);
    EXPECT_EQ(probe.readers, 2);
}

}  // namespace
}  // namespace vidlang::test
