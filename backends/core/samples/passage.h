#pragma once

#include <span>
#include <vector>

#include "backends/core/plan/audio_plan.h"

namespace vidlang {

/// A stretch of a filter's input, of which it works out a part.
struct Passage {
    std::span<const float> samples;  ///< Interleaved.
    AudioFormat format;
    /// Where it starts on the clock that a filter lays its windows on, which no cut or chunk changes.
    std::int64_t first = 0;
    /// On that clock. The passage goes on for the filter's reach on both sides.
    SampleRange wanted;

    std::int64_t end() const { return first + std::ssize(samples) / format.channels; }
    /// One channel over a range of the clock, with silence outside the passage.
    std::vector<float> channel(int which, SampleRange range) const {
        std::vector<float> values(range.count());
        for (std::int64_t at = std::max(range.begin, first), last = std::min(range.end, end()); at < last; ++at) {
            values[at - range.begin] = samples[(at - first) * format.channels + which];
        }
        return values;
    }
};

/// The number of the window that holds a sample, where window 0 starts at sample 0.
inline std::int64_t window_holding(std::int64_t sample, std::int64_t window) {
    return (sample < 0 ? sample - window + 1 : sample) / window;
}

}  // namespace vidlang
