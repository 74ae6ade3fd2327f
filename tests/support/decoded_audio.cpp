#include "tests/support/decoded_audio.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <stdexcept>

#include <fmt/format.h>

namespace vidlang::test {

std::span<const float> DecodedAudio::between(double from, double to, int channel) const {
    const long first = std::lround(from * rate);
    const long end = std::lround(to * rate);
    if (first < 0 || end <= first || end > samples()) {
        throw std::out_of_range(fmt::format("a sound of {} s has no range from {} to {}", seconds(), from, to));
    }
    return std::span(channels.at(channel)).subspan(first, end - first);
}

double DecodedAudio::level(double from, double to, int channel) const {
    const auto part = between(from, to, channel);
    double energy = 0;
    for (const double sample : part) {
        energy += sample * sample;
    }
    return std::sqrt(2 * energy / static_cast<double>(part.size()));
}

double DecodedAudio::level_of(double hertz, double from, double to, int channel) const {
    const auto part = between(from, to, channel);
    const auto count = static_cast<double>(part.size());
    std::complex<double> sum;
    double n = 0;
    for (const double sample : part) {
        // A Hann window, whose mean is 1, keeps other frequencies out.
        const double window = 1 - std::cos(2 * std::numbers::pi * n / count);
        sum += sample * std::polar(window, 2 * std::numbers::pi * hertz * n++ / rate);
    }
    return 2 * std::abs(sum) / count;
}

double DecodedAudio::peak(double from, double to, int channel) const {
    const auto part = between(from, to, channel);
    const auto [lowest, highest] = std::minmax_element(part.begin(), part.end());
    return std::max(-*lowest, *highest);
}

double DecodedAudio::frequency(double from, double to, int channel) const {
    const auto part = between(from, to, channel);
    std::vector<double> rises;
    for (std::size_t n = 1; n < part.size(); ++n) {
        if (part[n - 1] < 0 && part[n] >= 0) {
            rises.push_back(static_cast<double>(n) - part[n] / (part[n] - part[n - 1]));
        }
    }
    return rises.size() < 2 ? 0 : static_cast<double>(rises.size() - 1) * rate / (rises.back() - rises.front());
}

std::vector<double> DecodedAudio::onsets(double threshold, int channel) const {
    const int pause = rate * 3 / 100;
    const std::vector<float>& audio = channels.at(channel);
    std::vector<double> times;
    int quiet = pause;
    for (int n = 0; n < samples(); ++n) {
        const bool loud = std::abs(audio[n]) > threshold;
        if (loud && quiet >= pause) {
            times.push_back(static_cast<double>(n) / rate);
        }
        quiet = loud ? 0 : quiet + 1;
    }
    return times;
}

}  // namespace vidlang::test
