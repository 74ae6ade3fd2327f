#include <algorithm>
#include <cmath>

#include "cli/crosscheck/differences.h"
#include "cli/crosscheck/tolerances.h"

namespace vidlang {
namespace {

constexpr int windows_per_second = 20;
/// How many windows earlier or later a time-stretcher may put a sound.
constexpr std::ptrdiff_t stretch_reach = 2;

/// Mean squares, window by window.
using Powers = std::vector<double>;

/// Quiet sound counts less, because a floor is added to both sides.
double decibels_apart(double a, double b, double floor_decibels) {
    const double floor = std::pow(10, floor_decibels / 10);
    return std::abs(10 * std::log10((a + floor) / (b + floor)));
}

double mean_power(std::span<const float> samples, std::size_t first, std::size_t stride, std::size_t count) {
    double sum = 0;
    for (std::size_t i = first; i < samples.size(); i += stride) {
        sum += samples[i] * samples[i];
    }
    return sum / static_cast<double>(count);
}

/// Whether some shift within the tolerance leaves only a small remainder of `a` minus `b`.
bool waveforms_match(std::span<const float> a, std::span<const float> b, AudioFormat format) {
    const auto reach = static_cast<std::ptrdiff_t>(tolerance::sync_seconds * format.rate);
    const std::ptrdiff_t margin = reach * format.channels;
    const double allowed = mean_power(a, 0, 1, a.size()) * std::pow(10, tolerance::remainder_decibels / 10) +
                           std::pow(10, tolerance::floor_decibels / 10);
    for (std::ptrdiff_t tried = 0; tried <= 2 * reach; ++tried) {
        const std::ptrdiff_t shift = (tried % 2 == 0 ? tried / 2 : -(tried + 1) / 2) * format.channels;
        double sum = 0;
        for (std::ptrdiff_t i = margin; i < std::ssize(a) - margin; ++i) {
            sum += (a[i] - b[i + shift]) * (a[i] - b[i + shift]);
        }
        if (sum <= allowed * static_cast<double>(a.size())) {
            return true;
        }
    }
    return false;
}

bool is_stretched(const AudioClip& clip) {
    const AudioPlan* input = clip.input();
    return std::holds_alternative<audio_source::Stretch>(clip.source) ||
           (input != nullptr && std::any_of(input->clips.begin(), input->clips.end(), is_stretched));
}

std::vector<bool> stretched_windows(const AudioPlan& plan, std::int64_t window) {
    std::vector<bool> stretched(plan.samples / window + 1);
    for (const AudioClip& clip : plan.clips) {
        if (is_stretched(clip)) {
            std::fill(stretched.begin() + clip.samples.begin / window,
                      stretched.begin() + std::min(clip.samples.end / window + 1, std::ssize(stretched)), true);
        }
    }
    return stretched;
}

/// How far one window lies outside the range of the other render's windows around it.
double decibels_outside(double power, const Powers& other, std::ptrdiff_t at) {
    const std::ptrdiff_t from = at - stretch_reach;
    const std::ptrdiff_t to = at + stretch_reach + 1;
    const auto [least, most] = std::minmax_element(other.begin() + std::max<std::ptrdiff_t>(from, 0),
                                                   other.begin() + std::min(to, std::ssize(other)));
    const bool reaches_silence = from < 0 || to > std::ssize(other);
    return decibels_apart(power, std::clamp(power, reaches_silence ? 0 : *least, *most),
                          tolerance::stretched_floor_decibels);
}

void compare_levels(const Powers& a, const Powers& b, const std::vector<bool>& stretched, Seconds window,
                    AudioDifference& difference) {
    double sum_a = 0;
    double sum_b = 0;
    for (std::ptrdiff_t at = 0; at < std::ssize(a); ++at) {
        if (stretched[at]) {
            difference.stretched_level.offer(std::max(decibels_outside(a[at], b, at), decibels_outside(b[at], a, at)),
                                             window * at);
        } else {
            difference.level.offer(decibels_apart(a[at], b[at], tolerance::floor_decibels), window * at);
        }
        sum_a += a[at] / static_cast<double>(a.size());
        sum_b += b[at] / static_cast<double>(a.size());
    }
    difference.overall_level =
        std::max(difference.overall_level, decibels_apart(sum_a, sum_b, tolerance::stretched_floor_decibels));
}

}  // namespace

AudioDifference compare_audio(AudioReader& first, AudioReader& second, const AudioPlan& plan, bool is_lossless,
                              const std::function<void()>& poll) {
    const auto channels = static_cast<std::size_t>(plan.format.channels);
    const int window = std::max(plan.format.rate / windows_per_second, 1);
    const Seconds window_length(window, plan.format.rate);
    const std::vector<bool> stretched = stretched_windows(plan, window);
    std::vector<std::array<Powers, 2>> powers(channels);
    std::vector<float> buffer_a(window * channels);
    std::vector<float> buffer_b(window * channels);
    AudioDifference difference;
    for (std::int64_t at = 0; at < std::ssize(stretched); ++at) {
        poll();
        const std::size_t count = std::min(first.read(buffer_a), second.read(buffer_b)) * channels;
        if (count == 0) {
            break;
        }
        const std::span<const float> a(buffer_a.data(), count);
        const std::span<const float> b(buffer_b.data(), count);
        for (std::size_t channel = 0; channel < channels; ++channel) {
            powers[channel][0].push_back(mean_power(a, channel, channels, window));
            powers[channel][1].push_back(mean_power(b, channel, channels, window));
        }
        if (is_lossless && !stretched[at] && !difference.mismatch && !waveforms_match(a, b, plan.format)) {
            difference.mismatch = window_length * at;
        }
    }
    for (const auto& [a, b] : powers) {
        compare_levels(a, b, stretched, window_length, difference);
    }
    return difference;
}

}  // namespace vidlang
