#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "backends/core/base/rational.h"

namespace vidlang {

struct Keyframe {
    Seconds time;
    double value = 0;
};

/// A value over time: straight lines between keyframes, level before the first and after the last.
/// Two keyframes at one time make a jump. Cheap to copy.
class Curve {
public:
    /// The straight part that covers the times in (from, to]. A missing end is unbounded.
    struct Leg {
        std::optional<Seconds> from;
        std::optional<Seconds> to;
        double first = 0;
        double last = 0;
        double at(Seconds time) const;
        double slope() const;
    };

    Curve(double constant = 1);
    /// Throws an `out_of_range` Fault if there are none, or their times go backwards.
    explicit Curve(std::vector<Keyframe> keyframes);
    /// 0 at both ends of `length`, and 1 from `in` after the start until `out` before the end.
    static Curve fade(Seconds in, Seconds out, Seconds length);

    Leg leg_at(Seconds time) const;
    double at(Seconds time) const { return leg_at(time).at(time); }
    const std::vector<Keyframe>& keyframes() const { return *keyframes_; }
    /// The keyframes with `from <= time <= to`.
    std::span<const Keyframe> between(Seconds from, Seconds to) const;
    bool is_always(double value) const;
    double highest() const;

private:
    std::shared_ptr<const std::vector<Keyframe>> keyframes_;
};

}  // namespace vidlang
