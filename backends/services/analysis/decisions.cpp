#include "backends/services/analysis/decisions.h"

#include <algorithm>
#include <cmath>

namespace vidlang {
namespace {

/// A hair under full scale, so that rounding cannot clip.
constexpr double peak_ceiling = 0.99;
/// A shortfall that nobody could hear is not worth a warning.
constexpr double unheard_decibels = 0.1;

/// The waveform between samples is not taken to rise further above them than this.
constexpr double overshoot_decibels = 4;
/// With more gain than this to make up for the limiter, a sound is crushed rather than louder.
constexpr double most_made_up_decibels = 12;
constexpr int most_trials = 6;

/// A voice counts as heard within this many dB of its own loudness, whatever level it was recorded at.
constexpr double voice_range_decibels = 10;
constexpr double faintest_voice = 0.003;
/// Shorter sounds are clicks and knocks.
const Seconds shortest_word(1, 20);
const Seconds duck_attack(3, 10);
const Seconds duck_hold(1, 5);
const Seconds duck_release(4, 5);
constexpr int ramp_steps = 6;

double gain_of(double decibels) {
    return std::pow(10, decibels / 20);
}

/// The runs of windows that reach `threshold`.
std::vector<KeptRange> loud_ranges(const AudioAnalysis& audio, double threshold) {
    const auto loud = [&](float level) { return level >= threshold; };
    const auto time = [&](auto at) { return Seconds(at - audio.levels.begin(), AudioAnalysis::windows_per_second); };
    std::vector<KeptRange> ranges;
    const auto end = audio.levels.end();
    for (auto from = std::find_if(audio.levels.begin(), end, loud); from != end;) {
        const auto to = std::find_if_not(from, end, loud);
        ranges.push_back({time(from), time(to)});
        from = std::find_if(to, end, loud);
    }
    return ranges;
}

/// Joins ranges that touch or are less than `gap` apart.
std::vector<KeptRange> bridged(const std::vector<KeptRange>& ranges, Seconds gap) {
    std::vector<KeptRange> joined;
    for (const KeptRange& range : ranges) {
        if (!joined.empty() && (range.from <= joined.back().to || range.from - joined.back().to < gap)) {
            joined.back().to = range.to;
        } else {
            joined.push_back(range);
        }
    }
    return joined;
}

/// About how many LU the limiter takes from a sound at this gain, on the high side.
double rough_limiting_loss(const AudioAnalysis& audio, double gain) {
    const audio_filter::Limit& limit = loudness_limiter;
    const auto held = static_cast<std::ptrdiff_t>(limit.release * AudioAnalysis::windows_per_second);
    double whole = 0;
    double left = 0;
    for (auto level = audio.levels.begin(); level != audio.levels.end(); ++level) {
        const double peak = gain * *std::max_element(level - std::min(held, level - audio.levels.begin()), level + 1);
        whole += std::pow(*level, 2);
        left += std::pow(*level * limit.ceiling / std::max(peak, limit.ceiling), 2);
    }
    return left > 0 ? 10 * std::log10(whole / left) : 0;
}

/// An S-shaped ramp, whose ends cannot be heard as corners.
void append_ramp(std::vector<Keyframe>& keyframes, Keyframe from, Keyframe to) {
    for (int step = 0; step <= ramp_steps; ++step) {
        const double share = static_cast<double>(step) / ramp_steps;
        keyframes.push_back({from.time + (to.time - from.time) * Rational(step, ramp_steps),
                             std::lerp(from.value, to.value, share * share * (3 - 2 * share))});
    }
}

}  // namespace

std::optional<Normalisation> normalisation(const AudioAnalysis& audio, double target) {
    if (!std::isfinite(audio.loudness) || audio.peak <= 0) {
        return std::nullopt;
    }
    const double wanted = target - audio.loudness;
    const double allowed = std::min(wanted, 20 * std::log10(peak_ceiling / audio.peak));
    return Normalisation{gain_of(allowed), audio.loudness + allowed, wanted - allowed > unheard_decibels};
}

std::optional<Normalisation> limited_normalisation(const AudioAnalysis& audio, double target, double tolerance,
                                                   const std::function<double(double gain)>& loudness_at) {
    if (!std::isfinite(audio.loudness) || audio.peak <= 0) {
        return std::nullopt;
    }
    const double plain = target - audio.loudness;
    if (rough_limiting_loss(audio, gain_of(plain)) <= unheard_decibels) {
        return Normalisation{gain_of(plain), target};
    }
    // The secant method, on how many LU one more decibel brings.
    double slope = 0.7;
    double decibels = plain;
    double reached = loudness_at(gain_of(decibels));
    for (int trial = 1; std::abs(target - reached) > tolerance; ++trial) {
        const double next = std::min(decibels + (target - reached) / slope, plain + most_made_up_decibels);
        if (trial == most_trials || next == decibels) {
            return Normalisation{gain_of(decibels), reached, true};
        }
        const double louder = loudness_at(gain_of(next));
        slope = std::clamp((louder - reached) / (next - decibels), 0.05, 1.0);
        decibels = next;
        reached = louder;
    }
    return Normalisation{gain_of(std::min(decibels + (target - reached) / slope, plain + most_made_up_decibels)),
                         target};
}

bool may_need_limiting(double peak) {
    return peak * gain_of(overshoot_decibels) > loudness_limiter.ceiling;
}

Curve duck_curve(const AudioAnalysis& voice, double ducked) {
    const double threshold = std::max(gain_of(voice.loudness - voice_range_decibels), faintest_voice);
    std::vector<KeptRange> words = bridged(loud_ranges(voice, threshold), shortest_word);
    std::erase_if(words, [](const KeptRange& word) { return word.to - word.from < shortest_word; });
    std::vector<Keyframe> keyframes;
    for (const KeptRange& speech : bridged(words, duck_hold + duck_release + duck_attack)) {
        append_ramp(keyframes, {speech.from - duck_attack, 1}, {speech.from, ducked});
        append_ramp(keyframes, {speech.to + duck_hold, ducked}, {speech.to + duck_hold + duck_release, 1});
    }
    return keyframes.empty() ? Curve(1) : Curve(std::move(keyframes));
}

std::vector<KeptRange> kept_ranges(const AudioAnalysis& audio, Seconds length, const PauseRule& rule,
                                   std::optional<Rational> frame_rate) {
    std::vector<KeptRange> kept = bridged(loud_ranges(audio, rule.below), rule.longer);
    for (KeptRange& range : kept) {
        // A pause at either end of the audio is dropped only if it is long enough too.
        range.from = range.from < rule.longer ? 0 : range.from - rule.pad;
        range.to = length - range.to < rule.longer ? length : range.to + rule.pad;
        if (frame_rate) {
            range = {(range.from * *frame_rate).floor() / *frame_rate, (range.to * *frame_rate).ceil() / *frame_rate};
        }
        range = {std::max(range.from, Seconds(0)), std::min(range.to, length)};
    }
    std::erase_if(kept, [](const KeptRange& range) { return range.to <= range.from; });
    return bridged(kept, 0);
}

}  // namespace vidlang
