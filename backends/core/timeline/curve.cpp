#include "backends/core/timeline/curve.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/timeline/source.h"

namespace vidlang {
namespace {

/// The strength of `Easing::back` that overshoots by a tenth, and the share of the time at which it does.
constexpr double back_strength = 1.70158;
constexpr double back_peak = 1 - 2 * back_strength / (3 * (back_strength + 1));

/// The share of the way that is gone after the share `t` of the time.
double eased(Easing easing, double t) {
    const double left = 1 - t;
    switch (easing) {
        case Easing::ease:
            return t * t * (3 - 2 * t);
        case Easing::ease_in:
            return t * t;
        case Easing::ease_out:
            return 1 - left * left;
        case Easing::back:
            return 1 + left * left * (back_strength - (back_strength + 1) * left);
        case Easing::linear:
        case Easing::hold:
            break;
    }
    return t;
}

double value_on(const Curve::Leg& leg, double t) {
    return std::clamp(leg.first + (leg.last - leg.first) * eased(leg.easing, t), leg.limits.low, leg.limits.high);
}

/// A hold is a level leg and a jump.
std::vector<Keyframe> without_holds(const std::vector<Keyframe>& keyframes) {
    std::vector<Keyframe> plain;
    for (Keyframe keyframe : keyframes) {
        if (keyframe.easing == Easing::hold) {
            plain.push_back({keyframe.time, plain.empty() ? keyframe.value : plain.back().value});
            keyframe.easing = Easing::linear;
        }
        plain.push_back(keyframe);
    }
    return plain;
}

}  // namespace

double Curve::Leg::at(Seconds time) const {
    return is_level() ? first : value_on(*this, ((time - *from) / (*to - *from)).to_double());
}

double Curve::Leg::slope() const {
    return first == last ? 0 : (last - first) / (*to - *from).to_double();
}

Curve::Curve(double constant) : Curve(std::vector<Keyframe>{{0, constant}}) {}

Curve::Curve(std::vector<Keyframe> keyframes) {
    if (keyframes.empty()) {
        throw Fault(FaultKind::out_of_range, "this list has no keyframes", "write them as [[0, 1], [5, 1.3]]");
    }
    const auto wrong = std::adjacent_find(keyframes.begin(), keyframes.end(),
                                          [](const Keyframe& a, const Keyframe& b) { return b.time < a.time; });
    if (wrong != keyframes.end()) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("the keyframe at {} follows the one at {}", time_text(std::next(wrong)->time),
                                time_text(wrong->time)),
                    "list keyframes in order of time, each as [time, value]");
    }
    keyframes_ = std::make_shared<const std::vector<Keyframe>>(without_holds(keyframes));
}

Curve Curve::fade(Seconds in, Seconds out, Seconds length) {
    // Ramps that overlap meet below full level.
    const Rational peak = in + out > length ? length / (in + out) : 1;
    std::vector<Keyframe> keyframes;
    if (in > 0) {
        keyframes.push_back({0, 0});
    }
    keyframes.push_back({in * peak, peak.to_double()});
    if (out > 0) {
        keyframes.push_back({std::max(length - out * peak, in * peak), peak.to_double()});
        keyframes.push_back({length, 0});
    }
    return Curve(std::move(keyframes));
}

Curve::Leg Curve::leg_at(Seconds time) const {
    return leg_before(std::ranges::partition_point(*keyframes_, [&](const Keyframe& k) { return k.time < time; }));
}

Curve::Leg Curve::leg_after(Seconds time) const {
    return leg_before(std::ranges::partition_point(*keyframes_, [&](const Keyframe& k) { return k.time <= time; }));
}

Curve::Leg Curve::leg_before(std::vector<Keyframe>::const_iterator next) const {
    const auto& all = *keyframes_;
    if (all.size() == 1) {
        return {{}, {}, all[0].value, all[0].value};
    }
    if (next == all.begin()) {
        return {{}, next->time, next->value, next->value};
    }
    const Keyframe& before = *std::prev(next);
    if (next == all.end()) {
        return {before.time, {}, before.value, before.value};
    }
    return {before.time, next->time, before.value, next->value, next->easing, limits_};
}

std::span<const Keyframe> Curve::between(Seconds from, Seconds to) const {
    const auto& all = *keyframes_;
    const auto first = std::partition_point(all.begin(), all.end(), [&](const Keyframe& k) { return k.time < from; });
    return {first, std::partition_point(first, all.end(), [&](const Keyframe& k) { return k.time <= to; })};
}

bool Curve::is_always(double value) const {
    return std::all_of(keyframes_->begin(), keyframes_->end(), [&](const Keyframe& k) { return k.value == value; });
}

double Curve::highest() const {
    double most = keyframes_->front().value;
    for (auto next = std::next(keyframes_->begin()); next != keyframes_->end(); ++next) {
        most =
            std::max({most, next->value, next->easing == Easing::back ? value_on(leg_before(next), back_peak) : most});
    }
    return most;
}

Curve Curve::limited(Limits limits) const {
    Curve curve = *this;
    curve.limits_ = {std::max(limits.low, limits_.low), std::min(limits.high, limits_.high)};
    return curve;
}

Curve Curve::delayed(Seconds time) const {
    std::vector<Keyframe> later = *keyframes_;
    for (Keyframe& keyframe : later) {
        keyframe.time += time;
    }
    return Curve(std::move(later)).limited(limits_);
}

Curve Curve::straightened() const {
    constexpr int lines = 64;
    std::vector<Keyframe> straight{keyframes_->front()};
    for (auto next = std::next(keyframes_->begin()); next != keyframes_->end(); ++next) {
        const Leg leg = leg_before(next);
        for (int line = 1; line < lines && leg.easing != Easing::linear && *leg.from < *leg.to; ++line) {
            straight.push_back({*leg.from + (*leg.to - *leg.from) * Rational(line, lines),
                                value_on(leg, static_cast<double>(line) / lines)});
        }
        straight.push_back({next->time, next->value});
    }
    return Curve(std::move(straight));
}

}  // namespace vidlang
