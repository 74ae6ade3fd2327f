#pragma once

#include <string>

#include "backends/core/base/rational.h"

namespace vidlang {

struct AudioStream {
    int index = 0;    ///< Among all of the container's streams.
    int ordinal = 0;  ///< Among its audio streams.
    std::string codec;
    int rate = 48'000;
    int channels = 2;
    Seconds start;             ///< Its first audible sample, relative to the file's zero. May be negative.
    Seconds end;               ///< Relative to the file's zero.
    std::int64_t priming = 0;  ///< Samples of encoder delay that the stream holds before `start`.
    /// Its timestamps are wrong, at least after a seek, so its samples can only be counted from its start.
    bool counted = false;
};

}  // namespace vidlang
