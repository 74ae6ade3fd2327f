#include <cmath>

#include <gtest/gtest.h>

#include "backends/core/timeline/retiming.h"

namespace vidlang {
namespace {

Curve rising(Easing easing) {
    return Curve({{1, 100}, {3, 200, easing}});
}

TEST(Keyframes, EachEasingHasItsShape) {
    using enum Easing;
    for (const auto& [easing, quarter] : {std::pair(linear, 125.0),
                                          {ease, 115.625},
                                          {ease_in, 106.25},
                                          {ease_out, 143.75},
                                          {hold, 100},
                                          {back, 181.741}}) {
        const Curve curve = rising(easing);
        EXPECT_NEAR(curve.at({3, 2}), quarter, 0.001);
        EXPECT_EQ(curve.at(0), 100);
        EXPECT_EQ(curve.at({3001, 1000}), 200);
        EXPECT_NEAR(curve.straightened().at({7, 5}), curve.at({7, 5}), 0.03);
        EXPECT_EQ(curve.delayed(5).at({13, 2}), curve.at({3, 2}));
    }
}

TEST(Keyframes, AnOvershootCountsAndStopsAtItsLimit) {
    EXPECT_NEAR(rising(Easing::back).highest(), 210, 0.001);
    const Curve held_back = rising(Easing::back).limited({0, 204});
    EXPECT_EQ(held_back.highest(), 204);
    EXPECT_EQ(held_back.at({11, 5}), 204);
}

TEST(Retiming, IsTheIntegralOfTheSlowness) {
    const Retiming retiming(Curve({{1, 1}, {5, 3}}), 8);
    for (const Seconds input : {Seconds(3, 2), Seconds(333, 100), Seconds(5)}) {
        const Seconds output = retiming.output_time(input);
        EXPECT_NEAR(output.to_double(), 1 + 2 * std::log(1 + (input - 1).to_double() / 2), 1e-5);
        EXPECT_NEAR(retiming.input_time(output).to_double(), input.to_double(), 1e-12);
    }
    EXPECT_EQ(retiming.output_time({1, 3}), Seconds(1, 3));
    EXPECT_EQ(retiming.length() - retiming.output_time(5), 1);
    EXPECT_EQ(retiming.runs_during(0, 99).size(), 3U);
}

}  // namespace
}  // namespace vidlang
