#pragma once

#include <cstdint>

namespace vidlang {

/// A value that changes evenly over a segment. Frames count from the segment's first.
struct Ramp {
    double first = 0;
    double step = 0;
    double at(std::int64_t frame) const { return first + step * static_cast<double>(frame); }
    bool is_always(double value) const { return step == 0 && first == value; }
};

}  // namespace vidlang
