#include "backends/core/timeline/retiming.h"

#include <algorithm>
#include <cmath>

#include "backends/core/base/digest.h"
#include "backends/core/base/limits.h"

namespace vidlang {
namespace {

using RetimingClock = Seconds Retiming::Point::*;

Seconds converted_time(const std::vector<Retiming::Point>& points, RetimingClock from, RetimingClock to, Seconds time) {
    const Retiming::Point* after =
        &*std::partition_point(std::next(points.begin()), std::prev(points.end()),
                               [&](const Retiming::Point& point) { return point.*from < time; });
    const Retiming::Point* before = after - 1;
    return before->*to + (after->*to - before->*to) * ((time - before->*from) / (after->*from - before->*from));
}

}  // namespace

Retiming::Retiming(const Curve& speed, Seconds length) {
    while (points_.back().input < length) {
        const Point from = points_.back();
        const Curve::Leg leg = speed.leg_after(from.input);
        const Seconds end = std::min(leg.to.value_or(length), length);
        if (leg.is_level()) {
            points_.push_back({from.output + (end - from.input) / Rational::near(leg.first), end});
        } else {
            add_ramp(leg, end);
        }
        limits::check_length(points_.back().output);
        runs_.push_back({from, points_.back(), leg.is_level()});
    }
    std::string text;
    for (const Point& point : points_) {
        text += point.output.fraction() + ' ' + point.input.fraction() + ';';
    }
    fingerprint_ = digest(text);
}

void Retiming::add_ramp(const Curve::Leg& leg, Seconds end) {
    // Each line lasts about 10 ms of the output, which is less than a frame or a hop of the audio's stretch.
    constexpr double lines_per_second = 100;
    constexpr double most_lines = 4096;
    const Seconds start = points_.back().input;
    const double longest = (end - start).to_double() / std::min(leg.first, leg.last);
    const auto lines = static_cast<std::int64_t>(std::clamp(std::ceil(longest * lines_per_second), 4.0, most_lines));
    const Seconds step = (end - start) / lines;
    constexpr std::int64_t tick_rate = 1'000'000'000;
    for (std::int64_t line = 1; line <= lines; ++line) {
        const Seconds input = start + step * line;
        // Simpson's rule for the integral of 1 / speed.
        const double slowness = (1 / leg.at(input - step) + 4 / leg.at(input - step / 2) + 1 / leg.at(input)) / 6;
        const double ticks = std::clamp(slowness * step.to_double() * tick_rate, 1.0, 1e15);
        points_.push_back({points_.back().output + Seconds(std::llround(ticks), tick_rate), input});
    }
}

Seconds Retiming::input_time(Seconds output) const {
    return converted_time(points_, &Point::output, &Point::input, output);
}

Seconds Retiming::output_time(Seconds input) const {
    return converted_time(points_, &Point::input, &Point::output, input);
}

std::span<const Retiming::Run> Retiming::runs_during(Seconds from, Seconds to) const {
    const auto first_reaching = [&](Seconds time) {
        return std::partition_point(runs_.begin(), std::prev(runs_.end()),
                                    [&](const Run& run) { return run.to.output < time; });
    };
    return {first_reaching(from), std::next(first_reaching(to))};
}

}  // namespace vidlang
