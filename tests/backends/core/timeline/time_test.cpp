#include <limits>

#include <gtest/gtest.h>

#include "backends/core/base/fault.h"
#include "backends/core/timeline/curve.h"
#include "backends/core/timeline/frame_rate.h"
#include "backends/core/timeline/source.h"

namespace vidlang {
namespace {

TEST(Rational, AddsWithoutRounding) {
    EXPECT_EQ(Rational(1, 10) + Rational(2, 10), Rational(3, 10));
    EXPECT_EQ(Rational(2, -4).fraction(), "-1/2");
}

TEST(Rational, RoundsHalvesUp) {
    EXPECT_EQ(Rational(5, 2).round(), 3);
    EXPECT_EQ(Rational(-5, 2).round(), -2);
    EXPECT_EQ(Rational(-5, 2).floor(), -3);
    EXPECT_EQ(Rational(-5, 2).ceil(), -2);
}

TEST(Rational, StaysCloseWhenItsTermsOverflow) {
    Rational product = 1;
    for (int i = 0; i < 1000; ++i) {
        product = product * Rational(1001, 1000);
    }
    EXPECT_NEAR(product.to_double(), 2.7169239322358925, 1e-12);
}

TEST(Rational, RefusesAMagnitudeThatOverflows) {
    EXPECT_THROW(Rational(std::numeric_limits<std::int64_t>::max()) * 2, Fault);
    EXPECT_THROW(Rational::near(1e30), Fault);
}

TEST(Rational, FindsTheSimpleFractionBehindADouble) {
    EXPECT_EQ(Rational::near(-1.0 / 3), Rational(-1, 3));
    EXPECT_EQ(Rational::near(0), 0);
}

TEST(TimeText, ReadsAsAScriptWouldWriteIt) {
    EXPECT_EQ(time_text({9, 2}), "4.5 s");
    EXPECT_EQ(time_text({261, 4}), "1:05.25");
    EXPECT_EQ(time_text(3723), "1:02:03");
}

TEST(Curve, IsLevelBeyondItsEnds) {
    const Curve curve({{1, 2}, {3, 4}});
    EXPECT_EQ(curve.at(0), 2);
    EXPECT_EQ(curve.at(2), 3);
    EXPECT_EQ(curve.at(9), 4);
}

TEST(Curve, OverlappingFadesMeetBelowFullLevel) {
    const Curve curve = Curve::fade(2, 2, 2);
    EXPECT_EQ(curve.at({1, 2}), 0.25);
    EXPECT_EQ(curve.highest(), 0.5);
}

std::vector<Seconds> starts_at(Rational rate, int ticks_per_second, int count = 100) {
    std::vector<Seconds> starts(count);
    for (int frame = 0; frame < count; ++frame) {
        starts[frame] = {(frame / rate * ticks_per_second).round(), ticks_per_second};
    }
    return starts;
}

TEST(FrameRate, SurvivesStampsInMilliseconds) {
    const Rational ntsc(30'000, 1001);
    const FrameRate found = frame_rate_of(starts_at(ntsc, 1000), {1, 1000}, 0);
    EXPECT_EQ(found.rate, ntsc);
    EXPECT_TRUE(found.regular);
}

TEST(FrameRate, SlightlyOffCountsAsStandard) {
    const FrameRate found = frame_rate_of(starts_at({3001, 100}, 90'000), {1, 90'000}, {3001, 100});
    EXPECT_EQ(found.rate, 30);
    EXPECT_FALSE(found.regular);
}

TEST(FrameRate, AnUnusualSteadyRateIsKept) {
    EXPECT_EQ(frame_rate_of(starts_at(7, 7000), {1, 7000}, 7).rate, 7);
}

TEST(FrameRate, DroppedFramesDoNotLowerIt) {
    std::vector<Seconds> starts = starts_at(30, 90'000);
    starts.erase(starts.begin() + 20, starts.begin() + 60);
    const FrameRate found = frame_rate_of(starts, {1, 90'000}, 18);
    EXPECT_EQ(found.rate, 30);
    EXPECT_FALSE(found.regular);
}

}  // namespace
}  // namespace vidlang
