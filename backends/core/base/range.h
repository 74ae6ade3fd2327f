#pragma once

#include <cstdint>

namespace vidlang {

/// A half-open range. The unit keeps frames and samples apart.
template <class Unit>
struct Range {
    std::int64_t begin = 0;
    std::int64_t end = 0;
    std::int64_t count() const { return end - begin; }
    bool empty() const { return end <= begin; }
    friend bool operator==(Range, Range) = default;
};

using FrameRange = Range<struct FrameUnit>;
using SampleRange = Range<struct SampleUnit>;

}  // namespace vidlang
