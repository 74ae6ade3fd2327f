#include "backends/services/analysis/steadying.h"

#include <cmath>
#include <utility>

#include "backends/api/backend.h"
#include "backends/services/analysis/camera_motion.h"
#include "tests/support/fakes/edit_fixture.h"
#include "tests/support/temp_folder.h"

namespace vidlang::test {
namespace {

class Steadying : public EditFixture {
protected:
    /// Five seconds of a camera whose place across, in frame heights, is given for each frame.
    SteadiedShot steadied_path(const std::function<double(int)>& place, const SteadyingRule& rule = {}) {
        std::vector<CameraMove> moves(150);
        for (int n = 1; n < 150; ++n) {
            moves[n].x = static_cast<float>(place(n) - place(n - 1));
        }
        return steadied({services.inspect("a.mp4"), {0, 150}}, moves, rule);
    }
};

TEST_F(Steadying, AnEvenPanIsLeftAloneToItsEnds) {
    const SteadiedShot shot = steadied_path([](int n) { return 0.02 * n; });
    EXPECT_NEAR(shot.corrections.front().x, 0, 1e-5);
    EXPECT_NEAR(shot.corrections.back().x, 0, 1e-5);
    EXPECT_NEAR(shot.zoom, 1, 1e-4);
}

TEST_F(Steadying, TheShakeOnAPanIsTakenOutWithJustEnoughZoom) {
    const SteadiedShot shot = steadied_path([](int n) { return 0.02 * n + 0.04 * std::sin(n); });
    for (int n = 30; n < 120; ++n) {
        EXPECT_NEAR(shot.corrections[n].x, 0.04 * std::sin(n), 5e-4) << n;
    }
    EXPECT_NEAR(shot.zoom, 1 / (1 - 2 * 0.04 * 9 / 16), 0.005);
}

TEST_F(Steadying, AJoltUncoversNoEdgeAtTheLargestZoom) {
    const SteadiedShot shot = steadied_path([](int n) { return n < 70 ? 0 : 0.8; }, {.most_zoom = 1.1});
    EXPECT_NEAR(shot.zoom, 1.1, 1e-5);
    for (const CameraMove correction : shot.corrections) {
        EXPECT_LE(std::abs(correction.x), (1 - 1 / 1.1) / 2 * 16 / 9 + 1e-6);
    }
}

TEST_F(Steadying, OnlyWhatIsShownIsMeasuredAndCloseCutsShareAShot) {
    const Media clip = open("a.mp4");
    const Media edited =
        edit::concat({cut(clip, 8, 9), cut(clip, 1, 2), cut(clip, 3, 4), cut(open("photo.jpg"), 0, 1)});
    const std::vector<ShotFrames> shots = shots_shown(*plan(edited).video());
    ASSERT_EQ(shots.size(), 2U);
    EXPECT_EQ(shots[0].frames, (FrameRange{29, 121}));
    EXPECT_EQ(shots[1].frames, (FrameRange{239, 271}));
}

/// Each frame's first level depends on its number, and its detector gives the step from the frame before as a move.
struct CountingProbe : Probe {
    struct Reader : FrameReader {
        explicit Reader(std::int64_t first) : at(first) {}
        std::optional<Planes> next() override {
            *frame.planes().luma.data = static_cast<std::uint8_t>(at * at % 7);
            ++at;
            return frame.planes();
        }
        std::int64_t at;
        FrameBuffer frame{{2, 2}, {}};
    };
    struct Detector : MotionDetector {
        std::vector<FieldMotion> next(const Plane& luma) override {
            const std::optional<int> before = std::exchange(level, *luma.data);
            return before ? std::vector(8, FieldMotion{.across = 1.0 * *level - *before}) : std::vector<FieldMotion>();
        }
        std::optional<int> level;
    };

    SourcePtr inspect(const std::filesystem::path& /*path*/) override { throw std::logic_error("not for analysis"); }
    std::unique_ptr<StillRenderer> still_renderer() override { throw std::logic_error("not for analysis"); }
    std::unique_ptr<AudioReader> listen(const AudioPlan& /*plan*/) override { throw std::logic_error("no audio"); }
    std::unique_ptr<MotionDetector> motion_detector(Size /*size*/) override { return std::make_unique<Detector>(); }
    std::unique_ptr<FrameReader> watch(const VideoPlan& /*plan*/, FrameRange frames) override {
        ++readers;
        return std::make_unique<Reader>(frames.begin);
    }

    int readers = 0;
};

TEST(CameraMotion, IsWholeAcrossPartsAndThenComesFromTheCache) {
    const TempFolder folder;
    const Cache cache(folder.path());
    CountingProbe probe;
    for (int run = 0; run < 2; ++run) {
        const std::vector<CameraMove> moves = measure_camera_motion({.frames = 800}, probe, &cache, 3, [](double) {});
        for (int n = 1; n < 800; ++n) {
            ASSERT_NEAR(moves.at(n).x * 2, n * n % 7 - (n - 1) * (n - 1) % 7, 1e-5) << n;
        }
        EXPECT_EQ(probe.readers, 3);
    }
}

TEST(CommonMove, IsThatOfTheSceneAndNotOfAPasserBy) {
    std::vector<FieldMotion> fields;
    for (int row = 0; row < 6; ++row) {
        for (int column = 0; column < 10; ++column) {
            const double x = 60.0 * column - 270;
            const double y = 60.0 * row - 150;
            fields.push_back({x + 320, y + 180, (column < 3 ? 14 : 3.6) - 0.01 * y, -1.8 + 0.01 * x});
        }
    }
    const CameraMove move = common_move(fields, {640, 360});
    EXPECT_NEAR(move.x * 360, 3.6, 0.02);
    EXPECT_NEAR(move.y * 360, -1.8, 0.02);
    EXPECT_NEAR(move.angle, 0.01, 1e-4);
    fields.resize(3);
    EXPECT_EQ(common_move(fields, {640, 360}).x, 0);
}

}  // namespace
}  // namespace vidlang::test
