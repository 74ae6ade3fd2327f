#include "backends/core/timeline/curve.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/timeline/source.h"

namespace vidlang {

double Curve::Leg::at(Seconds time) const {
    return first == last ? first : first + (last - first) * ((time - *from) / (*to - *from)).to_double();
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
    keyframes_ = std::make_shared<const std::vector<Keyframe>>(std::move(keyframes));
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
    const auto& all = *keyframes_;
    if (all.size() == 1) {
        return {{}, {}, all[0].value, all[0].value};
    }
    const auto next = std::partition_point(all.begin(), all.end(), [&](const Keyframe& k) { return k.time < time; });
    if (next == all.begin()) {
        return {{}, next->time, next->value, next->value};
    }
    const Keyframe& before = *std::prev(next);
    if (next == all.end()) {
        return {before.time, {}, before.value, before.value};
    }
    return {before.time, next->time, before.value, next->value};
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
    return std::max_element(keyframes_->begin(), keyframes_->end(),
                            [](const Keyframe& a, const Keyframe& b) { return a.value < b.value; })
        ->value;
}

}  // namespace vidlang
