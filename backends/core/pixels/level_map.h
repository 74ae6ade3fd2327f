#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "backends/core/pixels/planes.h"

namespace vidlang {

/// A function of one sample, prepared for whole planes.
class LevelMap {
public:
    /// `level_for` gives a level of `to_depth`, not yet rounded, for each of `from_depth`.
    LevelMap(int from_depth, int to_depth, const std::function<double(double)>& level_for);

    /// The planes have one size, and may be one plane.
    void apply(const Plane& from, const Plane& to) const;

private:
    /// A straight line between two limits, in 65,536ths. Unlike a table, vector code can work it out.
    struct Line {
        int slope = 0;
        int offset = 0;
        int low = 0;
        int high = 0;
    };

    static std::optional<Line> line_through(const std::vector<double>& levels);
    template <class From, class To>
    void apply_as(const Plane& from, const Plane& to) const;

    int from_depth_;
    int to_depth_;
    std::vector<std::uint16_t> table_;
    std::optional<Line> line_;
};

}  // namespace vidlang
