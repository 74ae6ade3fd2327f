#pragma once

#include <span>
#include <vector>

namespace vidlang::test {

/// Decoded sound at its own rate. Times are in seconds, and a range that reaches past the end throws.
struct DecodedAudio {
    int rate = 0;
    std::vector<std::vector<float>> channels;

    int samples() const { return static_cast<int>(channels.at(0).size()); }
    double seconds() const { return static_cast<double>(samples()) / rate; }
    std::span<const float> between(double from, double to, int channel = 0) const;

    /// The amplitude of a sine that is as powerful as this range.
    double level(double from, double to, int channel = 0) const;
    /// The amplitude of one frequency in a mixture.
    double level_of(double hertz, double from, double to, int channel = 0) const;
    double peak(double from, double to, int channel = 0) const;
    /// Of a single tone.
    double frequency(double from, double to, int channel = 0) const;
    /// The times at which the audio rises above `threshold` after at least 30 ms below it.
    std::vector<double> onsets(double threshold = 0.2, int channel = 0) const;
};

}  // namespace vidlang::test
