#pragma once

#include <functional>
#include <span>

namespace vidlang {

/// Fills the span with a reader's next samples, as interleaved floats. Past its end it gives silence.
using SampleReader = std::function<void(std::span<float>)>;

}  // namespace vidlang
