#pragma once

#include <array>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "backends/core/base/rational.h"

namespace vidlang {

/// How a value arrives at a keyframe. `back` goes a tenth too far, and returns.
enum class Easing { linear, ease, ease_in, ease_out, hold, back };
/// As scripts write them, in that order.
inline constexpr std::array easing_names{"linear", "ease", "ease-in", "ease-out", "hold", "back"};

struct Keyframe {
    Seconds time;
    double value = 0;
    Easing easing = Easing::linear;
};

/// A value over time, which is level before the first keyframe and after the last.
/// Two keyframes at one time make a jump. Cheap to copy.
class Curve {
public:
    /// What an overshoot stops at.
    struct Limits {
        double low;
        double high;
    };
    static constexpr Limits unlimited{-std::numeric_limits<double>::infinity(),
                                      std::numeric_limits<double>::infinity()};

    /// The part between two keyframes, which covers the times in (from, to]. A missing end is unbounded.
    struct Leg {
        std::optional<Seconds> from;
        std::optional<Seconds> to;
        double first = 0;
        double last = 0;
        Easing easing = Easing::linear;
        Limits limits = unlimited;

        bool is_level() const { return first == last; }
        double at(Seconds time) const;
        /// Of a straight line between its ends.
        double slope() const;
    };

    Curve(double constant = 1);
    /// Throws an `out_of_range` Fault if there are none, or their times go backwards.
    explicit Curve(std::vector<Keyframe> keyframes);
    /// 0 at both ends of `length`, and 1 from `in` after the start until `out` before the end.
    static Curve fade(Seconds in, Seconds out, Seconds length);

    Leg leg_at(Seconds time) const;
    /// The leg that covers the times just after `time`.
    Leg leg_after(Seconds time) const;
    double at(Seconds time) const { return leg_at(time).at(time); }
    const std::vector<Keyframe>& keyframes() const { return *keyframes_; }
    /// The keyframes with `from <= time <= to`.
    std::span<const Keyframe> between(Seconds from, Seconds to) const;
    bool is_always(double value) const;
    bool is_constant() const { return is_always(keyframes_->front().value); }
    /// Overshoots included.
    double highest() const;

    /// The keyframes lie within the limits.
    Curve limited(Limits limits) const;
    Curve delayed(Seconds time) const;
    /// Nearly the same curve, with many straight legs in place of each eased one.
    Curve straightened() const;

private:
    /// The leg that ends at that keyframe.
    Leg leg_before(std::vector<Keyframe>::const_iterator next) const;

    std::shared_ptr<const std::vector<Keyframe>> keyframes_;
    Limits limits_ = unlimited;
};

}  // namespace vidlang
