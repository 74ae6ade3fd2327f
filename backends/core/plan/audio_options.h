#pragma once

#include <optional>
#include <string>

#include "backends/core/base/rational.h"

namespace vidlang {

/// What a script said about the audio in `export`'s options. It holds for every audio stream.
struct AudioOptions {
    std::optional<std::string> codec;
    std::optional<int> bitrate;  ///< kbit/s.
    std::optional<int> sample_rate;
    std::optional<int> channels;
    std::optional<int> bits;
    std::optional<Seconds> declick;
};

}  // namespace vidlang
