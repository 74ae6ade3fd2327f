#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include "backends/core/effects/catalogue.h"
#include "backends/core/schedule/chunking.h"
#include "tests/backends/core/planner/shown_frames.h"
#include "tests/support/fakes/edit_fixture.h"

namespace vidlang {
namespace {

class MotionPlan : public EditFixture {
protected:
    /// It plays its input's time 2 (e^(t / 2) - 1) at t, for 2 ln 3 seconds.
    Media ramped(const Media& media) const { return edit::speed_ramp(cut(media, 0, 4), Curve({{0, 1}, {4, 3}})); }
    static double ramped_time(std::int64_t frame) { return 2 * std::expm1((static_cast<double>(frame) + 0.5) / 60); }

    Media slid(const Curve& x) {
        return edit::overlay(open("a.mp4"), edit::resize(open("b.mp4"), 64, 36), {.x = x}, 0, warn);
    }
    /// Of the top layer.
    static Overlap overlap_in(const RenderPlan& planned, std::int64_t frame) {
        const Segment& segment = *planned.video()->segment_at(frame);
        return std::get<primitive::Composite>(segment.graph->primitive).layers.back().at(frame - segment.frames.begin);
    }
    std::string key_of(const Media& media, FrameRange frames = {0, 8}) {
        return fingerprint(*plan(media).video(), frames);
    }
};

TEST_F(MotionPlan, ARampShowsTheFrameOfEachMomentThroughLaterEdits) {
    const Media ramp = ramped(open("a.mp4"));
    const std::vector<std::string> frames = shown_frames(plan(ramp));
    ASSERT_EQ(frames.size(), 66U);
    for (std::int64_t n = 0; n < 66; ++n) {
        EXPECT_EQ(frames[n], fmt::format("a.mp4:{}", std::floor(30 * ramped_time(n)))) << n;
    }
    const Media middle = cut(ramp, 1, 2);
    const std::vector<std::string> kept(frames.begin() + 30, frames.begin() + 60);
    EXPECT_EQ(shown_frames(plan(edit::fade(middle, {1, 3}, {1, 3}, warn))), kept);
    EXPECT_EQ(shown_frames(plan(edit::reverse(middle))), std::vector(kept.rbegin(), kept.rend()));
    EXPECT_EQ(shown_frames(plan(edit::hold(middle, 1))).back(), kept.back());
}

TEST_F(MotionPlan, CutsAndKeyframesBeneathARampKeepTheirOwnClock) {
    const std::vector<std::string> frames =
        shown_frames(plan(ramped(edit::concat({cut(open("a.mp4"), 0, 2), open("b.mp4")}))));
    EXPECT_EQ(frames.at(41), "a.mp4:59");
    EXPECT_EQ(frames.at(42), "b.mp4:1");
    for (const Easing easing : {Easing::linear, Easing::ease}) {
        const Curve x({{0, 0}, {4, 400, easing}});
        EXPECT_NEAR(overlap_in(plan(ramped(slid(x))), 50).x, x.at(Rational::near(ramped_time(50))), 0.01);
    }
}

TEST_F(MotionPlan, TheSteadyPartsOfARampArePlainFootage) {
    const RenderPlan planned = plan(edit::speed_ramp(open("a.mp4"), Curve({{2, 1}, {3, 3}, {4, 1}})));
    for (const Segment& segment : {planned.video()->segments.front(), planned.video()->segments.back()}) {
        const auto& footage = std::get<primitive::Footage>(segment.graph->primitive);
        EXPECT_TRUE(footage.pace.is_even() && footage.step == Seconds(1, 30));
    }
}

TEST_F(MotionPlan, AnOverlayMovesBetweenPixelsAndRestsOnAWholeOne) {
    const RenderPlan planned = plan(slid(Curve({{0, 0}, {1, 9.6}})));
    EXPECT_EQ(overlap_in(planned, 0).mode, BlendMode::over_between_pixels);
    EXPECT_NEAR(overlap_in(planned, 29).x, 10 * 29.5 / 30, 1e-9);
    EXPECT_EQ(overlap_in(planned, 30).x, 10);
    EXPECT_EQ(overlap_in(planned, 30).mode, BlendMode::over);
}

TEST_F(MotionPlan, EveryMovementHasItsOwnCacheKeyWhereverItLies) {
    const Media a = cut(open("a.mp4"), 0, 2);
    std::vector<Media> edits{edit::apply(a, effects::zoom, {2}), edit::apply(a, effects::zoom, {2, 0.1}),
                             edit::mask(a, open("b.mp4"))};
    for (const Easing easing : {Easing::linear, Easing::ease, Easing::ease_in, Easing::back}) {
        // The first frame is the same in all of these.
        const Curve curve({{{1, 60}, 1}, {2, 9, easing}});
        edits.insert(edits.end(), {slid(curve), edit::speed_ramp(a, curve), edit::rotate_freely(a, curve),
                                   edit::pan(a, curve, 0, {64, 64})});
    }
    for (const Direction direction : {Direction::left, Direction::right, Direction::up, Direction::down}) {
        edits.push_back(edit::crossfade({a, a}, 2, TransitionStyle::wipe, direction));
    }
    std::set<std::string> keys;
    for (const Media& media : edits) {
        keys.insert(key_of(media));
        EXPECT_EQ(key_of(edit::delay(media, 1), {33, 38}), key_of(media, {3, 8}));
    }
    EXPECT_EQ(keys.size(), edits.size());
}

}  // namespace
}  // namespace vidlang
