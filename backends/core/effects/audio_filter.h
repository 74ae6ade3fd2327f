#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "backends/core/base/rational.h"

namespace vidlang {

/// Each sample that these give depends only on the input within a fixed reach of it. So a render may start anywhere,
/// and still gives the samples of an unbroken run. Levels are amplitudes, and times are in seconds.
namespace audio_filter {

struct Denoise {
    static constexpr double decibels_per_amount = 15;
    /// The noise is measured this far on each side of a sample.
    static constexpr double listening = 2;
    double amount = 1;
};
struct Compress {
    double threshold = 0.0631;  // -24 dB
    double ratio = 3;
    double attack = 0.01;
    double release = 0.25;
};
struct Limit {
    static constexpr double attack = 0.005;
    double ceiling = 0.891;  // -1 dB
    double release = 0.05;
};

}  // namespace audio_filter

using AudioFilter = std::variant<audio_filter::Denoise, audio_filter::Compress, audio_filter::Limit>;

/// How far before and after a sample the filter listens, at most.
Seconds reach_of(const AudioFilter& filter);
/// Its command's name.
std::string_view name_of(const AudioFilter& filter);
/// The name and every setting, exactly.
std::string describe(const AudioFilter& filter);

}  // namespace vidlang
