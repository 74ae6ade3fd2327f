#include "backends/core/samples/wsola.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

namespace vidlang {
namespace {

/// Neither the output nor the input moves on by more than this in a hop, so that a short sound is not passed over.
constexpr double hop_seconds = 0.012;
constexpr std::int64_t shortest_hop = 4;
/// Half a period of 40 Hz.
constexpr double reach_seconds = 0.0125;
constexpr double compared_seconds = 0.016;
/// A perfect match that lies this far from its time is worth no more than a timely place that does not match at all.
constexpr double tolerated_seconds = 0.008;
/// The first search runs at about this rate.
constexpr int coarse_rate = 6000;
/// The mean square of -90 dBFS. Below it there is no waveform to match.
constexpr float silent_power = 1e-9F;

std::int64_t samples_in(double seconds, AudioFormat format) {
    return std::max<std::int64_t>(std::llround(seconds * format.rate), shortest_hop);
}

float dot(std::span<const float> a, std::span<const float> b) {
    // Separate sums let the compiler use vectors without reordering the additions.
    constexpr std::size_t lanes = 16;
    std::array<float, lanes> sums{};
    std::size_t at = 0;
    for (; at + lanes <= a.size(); at += lanes) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            sums[lane] += a[at + lane] * b[at + lane];
        }
    }
    for (; at < a.size(); ++at) {
        sums[0] += a[at] * b[at];
    }
    return std::accumulate(sums.begin(), sums.end(), 0.0F);
}

/// The normalised correlation of `pattern` with `audio`, at each sample where it fits.
std::vector<double> correlations(std::span<const float> pattern, std::span<const float> audio, std::size_t channels) {
    const double floor = silent_power * static_cast<double>(pattern.size());
    const double pattern_energy = dot(pattern, pattern) + floor;
    double energy = dot(audio.first(pattern.size() - channels), audio);
    std::vector<double> result((audio.size() - pattern.size()) / channels + 1);
    for (std::size_t shift = 0; shift < result.size(); ++shift) {
        const std::span<const float> part = audio.subspan(shift * channels, pattern.size());
        energy += dot(part.last(channels), part.last(channels));
        result[shift] = dot(pattern, part) / std::sqrt(pattern_energy * (std::max(energy, 0.0) + floor));
        energy -= dot(part.first(channels), part);
    }
    return result;
}

/// The means of each `step` samples.
std::vector<float> decimated(std::span<const float> audio, std::size_t channels, std::size_t step) {
    std::vector<float> means(audio.size() / channels / step * channels);
    for (std::size_t at = 0; at < means.size(); ++at) {
        const std::size_t first = at / channels * step * channels + at % channels;
        for (std::size_t n = 0; n < step; ++n) {
            means[at] += audio[first + n * channels];
        }
        means[at] /= static_cast<float>(step);
    }
    return means;
}

/// The index of the best peak, where one that lies `tolerated` from `due` loses 1. Only peaks count, because any place
/// between two would be out of phase. Without any it is the highest end.
std::int64_t best_peak(const std::vector<double>& scores, double due, double tolerated) {
    std::int64_t best = std::max_element(scores.begin(), scores.end()) - scores.begin();
    double best_score = -HUGE_VAL;
    for (std::int64_t at = 1; at + 1 < std::ssize(scores); ++at) {
        const double distance = (static_cast<double>(at) - due) / tolerated;
        const double score = scores[at] - distance * distance * distance * distance;
        if (scores[at] >= scores[at - 1] && scores[at] >= scores[at + 1] && score > best_score) {
            best = at;
            best_score = score;
        }
    }
    return best;
}

/// How far from `at` the top of a parabola through it and its neighbours lies.
double peak_fraction(const std::vector<double>& scores, std::int64_t at) {
    if (at == 0 || at + 1 == std::ssize(scores)) {
        return 0;
    }
    const double bend = scores[at - 1] - 2 * scores[at] + scores[at + 1];
    return bend < 0 ? (scores[at - 1] - scores[at + 1]) / (2 * bend) : 0;
}

}  // namespace

Wsola::Wsola(SampleReader input, std::int64_t length, AudioFormat format, double tempo,
             std::vector<audio_source::Stretch::Point> ramp)
    : input_(std::move(input)),
      format_(format),
      length_(length),
      tempo_(tempo),
      ramp_(std::move(ramp)),
      reach_(samples_in(reach_seconds, format)),
      compared_(samples_in(compared_seconds, format)),
      buffer_(compared_ * format.channels),
      buffered_{-compared_, 0} {}

double Wsola::input_place(std::int64_t sample) const {
    const auto output = static_cast<double>(sample);
    if (ramp_.empty()) {
        return output * tempo_;
    }
    const auto after = std::partition_point(std::next(ramp_.begin()), std::prev(ramp_.end()),
                                            [&](const auto& point) { return point.output < output; });
    const auto before = std::prev(after);
    return std::lerp(before->input, after->input, (output - before->output) / (after->output - before->output));
}

void Wsola::choose_hop() {
    const std::int64_t longest = samples_in(hop_seconds, format_);
    const double tempo =
        ramp_.empty() ? tempo_ : (input_place(made_ + longest) - input_place(made_)) / static_cast<double>(longest);
    const std::int64_t hop = samples_in(hop_seconds / std::max(tempo, 1.0), format_);
    if (hop == hop_) {
        return;
    }
    hop_ = hop;
    last_start_ = std::max<std::int64_t>(length_ - 2 * hop_, 0);
    fade_.resize(hop_);
    for (std::int64_t at = 0; at < hop_; ++at) {
        const double rise = std::sin(std::numbers::pi / 2 * static_cast<double>(at) / static_cast<double>(hop_));
        fade_[at] = static_cast<float>(rise * rise);
    }
}

void Wsola::operator()(std::span<float> samples) {
    while (!samples.empty()) {
        if (given_ == output_.size()) {
            make_hop();
        }
        const std::size_t count = std::min(samples.size(), output_.size() - given_);
        std::copy_n(output_.data() + given_, count, samples.begin());
        given_ += count;
        samples = samples.subspan(count);
    }
}

void Wsola::make_hop() {
    choose_hop();
    made_ += hop_;
    // The fade ends at the input's time for the end of this hop. It stays inside the input, whose ends would click.
    const auto hop = static_cast<double>(hop_);
    const std::int64_t due = std::llround(std::clamp(input_place(made_) - hop, 0.0, static_cast<double>(last_start_)));
    const std::int64_t natural = std::llround(position_);
    const std::int64_t earliest = std::min(natural, due - reach_);
    hold({earliest - compared_, std::max(natural, due + reach_) + hop_ + compared_});

    const double start = best_match(natural, due) + (position_ - static_cast<double>(natural));
    const std::span<const float> from = held(natural, hop_);
    const std::span<const float> to = held(std::llround(start), hop_);
    output_.resize(from.size());
    std::size_t at = 0;
    for (const float share : fade_) {
        for (int channel = 0; channel < format_.channels; ++channel, ++at) {
            output_[at] = from[at] + (to[at] - from[at]) * share;
        }
    }
    given_ = 0;
    position_ = start + hop;
}

double Wsola::best_match(std::int64_t natural, std::int64_t due) {
    const auto channels = static_cast<std::size_t>(format_.channels);
    // The audio that is compared for each start in a range. It is centred on the fade.
    const auto around = [&](std::int64_t first, std::int64_t last) {
        return held(first + (hop_ - compared_) / 2, last - first + compared_);
    };
    const std::span<const float> pattern = around(natural, natural);
    if (!(dot(pattern, pattern) > silent_power * static_cast<float>(pattern.size()))) {
        return static_cast<double>(due);
    }
    const std::int64_t first = std::max<std::int64_t>(due - reach_, 0);
    const std::int64_t last = std::min(due + reach_, last_start_);
    const int step = std::max(format_.rate / coarse_rate, 1);
    const std::vector<double> coarse =
        correlations(decimated(pattern, channels, step), decimated(around(first, last), channels, step), channels);
    const std::int64_t rough = first + step * best_peak(coarse, static_cast<double>(due - first) / step,
                                                        tolerated_seconds * format_.rate / step);

    const std::int64_t near = std::max(rough - step - 1, first);
    const std::vector<double> fine = correlations(pattern, around(near, std::min(rough + step + 1, last)), channels);
    const std::int64_t best = best_peak(fine, 0, HUGE_VAL);
    return static_cast<double>(near + best) + (near + best == natural ? 0 : peak_fraction(fine, best));
}

void Wsola::hold(SampleRange range) {
    constexpr std::int64_t block = 8192;
    while (buffered_.end < range.end) {
        const std::int64_t spent = std::clamp<std::int64_t>(range.begin - buffered_.begin, 0, buffered_.count());
        buffer_.erase(buffer_.begin(), buffer_.begin() + spent * format_.channels);
        buffered_ = {buffered_.begin + spent, buffered_.end + block};
        buffer_.resize(buffered_.count() * format_.channels);
        input_(std::span(buffer_).last(block * format_.channels));
    }
}

std::span<const float> Wsola::held(std::int64_t first, std::int64_t count) const {
    return std::span(buffer_).subspan((first - buffered_.begin) * format_.channels, count * format_.channels);
}

}  // namespace vidlang
