#pragma once

#include <span>
#include <vector>

#include "backends/core/timeline/curve.h"

namespace vidlang {

/// Which time of its input a clip plays when its speed changes. It is a chain of short straight lines, which the video,
/// the audio and the cues all read, so that they cannot drift apart.
class Retiming {
public:
    struct Point {
        Seconds output;
        Seconds input;
    };
    /// The part between two keyframes.
    struct Run {
        Point from;
        Point to;
        bool is_steady = false;
        Rational mean_speed() const { return (to.input - from.input) / (to.output - from.output); }
    };

    /// `speed` stays above 0, and counts on the clock of an input that lasts `length`. Throws a `limit` Fault.
    Retiming(const Curve& speed, Seconds length);

    Seconds length() const { return points_.back().output; }
    /// Beyond the ends, these two keep the speed there.
    Seconds input_time(Seconds output) const;
    Seconds output_time(Seconds input) const;
    const std::vector<Point>& points() const { return points_; }
    /// The runs that reach into a range of the output; at least one.
    std::span<const Run> runs_during(Seconds from, Seconds to) const;
    /// Stands for the points in a cache key.
    const std::string& fingerprint() const { return fingerprint_; }

private:
    void add_ramp(const Curve::Leg& leg, Seconds end);

    std::vector<Point> points_{Point{}};
    std::vector<Run> runs_;
    std::string fingerprint_;
};

}  // namespace vidlang
