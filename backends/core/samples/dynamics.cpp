#include "backends/core/samples/dynamics.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace vidlang {
namespace {

/// Levels are measured in cells of about this many a second, and the gain runs straight across each.
constexpr int limiter_cells = 1500;
constexpr int compressor_cells = 500;
/// The compressor hears the mean power of this many cells on each side, which is steady for the lowest voices.
constexpr int power_reach = 10;
constexpr float knee_decibels = 6;

/// The waveform is worked out at this many places from one sample to the next, from this many samples around.
constexpr int peak_phases = 8;
constexpr int peak_taps = 32;
/// For what lies between those places, and what the changing gain adds: 0.1 dB.
constexpr float peak_allowance = 0.9886F;

/// Equal cells that cover a passage.
struct Cells {
    Cells(const Passage& passage, int per_second)
        : length(std::max(passage.format.rate / per_second, 1)),
          first(window_holding(passage.first, length)),
          count(window_holding(passage.end(), length) + 1 - first) {}

    SampleRange samples(std::int64_t margin) const {
        return {first * length - margin, (first + count) * length + margin};
    }

    int length;
    std::int64_t first;
    std::int64_t count;
};

/// Turns each cell down by at least its `decibels`. The gain falls before the cell, and rises after it, along half a
/// cosine each. Unlike a recursive envelope, that leaves no trace beyond the release.
void turn_down(const Passage& passage, const Cells& cells, const std::vector<float>& decibels, double attack,
               double release, std::span<float> out) {
    const auto cells_in = [&](double seconds) {
        return std::max(static_cast<int>(seconds * passage.format.rate / cells.length), 1);
    };
    const int before = cells_in(attack);
    const int after = cells_in(release);
    std::vector<float> shape(before + 2 + after);
    for (int at = 0; at < std::ssize(shape); ++at) {
        const double away = at <= before ? 1.0 * (before - at) / before : 1.0 * (at - before - 1) / after;
        shape[at] = static_cast<float>(0.5 + 0.5 * std::cos(std::numbers::pi * away));
    }
    // The reduction at the start of each cell, from `before` cells ahead of the first.
    std::vector<float> reductions(cells.count + shape.size());
    for (std::int64_t cell = 0; cell < cells.count; ++cell) {
        if (const float needed = decibels[cell]; needed > 0) {
            std::transform(shape.begin(), shape.end(), reductions.begin() + cell, reductions.begin() + cell,
                           [needed](float share, float reduction) { return std::max(reduction, share * needed); });
        }
    }
    const auto gain_at = [&](std::int64_t cell) {
        const float reduction = reductions[cell - cells.first + before];
        return reduction > 0 ? std::pow(10.0F, -reduction / 20) : 1;
    };
    const int channels = passage.format.channels;
    const float* in = &passage.samples[(passage.wanted.begin - passage.first) * channels];
    float* result = out.data();
    for (std::int64_t at = passage.wanted.begin; at < passage.wanted.end;) {
        const std::int64_t cell = window_holding(at, cells.length);
        const float opening = gain_at(cell);
        const float slope = (gain_at(cell + 1) - opening) / static_cast<float>(cells.length);
        for (const std::int64_t end = std::min((cell + 1) * cells.length, passage.wanted.end); at < end; ++at) {
            const float gain = opening + slope * static_cast<float>(at - cell * cells.length);
            for (int channel = 0; channel < channels; ++channel) {
                *result++ = *in++ * gain;
            }
        }
    }
}

/// Finds the peaks of the waveform that a converter makes of the samples, with a windowed sinc.
class TruePeaks {
public:
    explicit TruePeaks(int cell) : sums_(cell) {
        for (int phase = 1; phase < peak_phases; ++phase) {
            for (int tap = 0; tap < peak_taps; ++tap) {
                const double turn = std::numbers::pi * (tap + 1 - peak_taps / 2.0 - 1.0 * phase / peak_phases);
                weights_.at(phase).at(tap) =
                    static_cast<float>(std::sin(turn) / turn * (0.54 + 0.46 * std::cos(2 * turn / peak_taps)));
            }
        }
    }

    /// Of one cell, which has `peak_taps` samples on each side. Far below `ceiling`, it may give less.
    float of(const float* cell, float ceiling) {
        float peak = largest({cell, sums_.size() + 1});
        if (largest({cell - 4, sums_.size() + 8}) < 0.4F * ceiling) {
            return peak;
        }
        peak = std::max(peak, at_phase(cell, peak_phases / 2));
        for (int phase = 1; phase < peak_phases && peak > 0.7F * ceiling; ++phase) {
            peak = phase == peak_phases / 2 ? peak : std::max(peak, at_phase(cell, phase));
        }
        return peak;
    }

private:
    static float largest(std::span<const float> values) {
        float most = 0;
        for (const float value : values) {
            most = std::max(most, std::abs(value));
        }
        return most;
    }

    float at_phase(const float* cell, int phase) {
        std::fill(sums_.begin(), sums_.end(), 0.0F);
        float* __restrict sums = sums_.data();
        const float* in = cell + 1 - peak_taps / 2;
        for (const float weight : weights_.at(phase)) {
            for (std::size_t at = 0; at < sums_.size(); ++at) {
                sums[at] += weight * in[at];
            }
            ++in;
        }
        return largest(sums_);
    }

    std::array<std::array<float, peak_taps>, peak_phases> weights_{};
    std::vector<float> sums_;
};

/// The mean power around each cell, in the channel where it is highest.
std::vector<float> loudest_powers(const Passage& passage, const Cells& cells) {
    std::vector<float> powers(cells.count);
    std::vector<float> energies(cells.count + 2 * power_reach);
    for (int channel = 0; channel < passage.format.channels; ++channel) {
        const std::vector<float> samples = passage.channel(channel, cells.samples(power_reach * cells.length));
        auto sample = samples.begin();
        for (float& energy : energies) {
            energy = 0;
            for (const auto end = sample + cells.length; sample != end; ++sample) {
                energy += *sample * *sample;
            }
        }
        for (std::int64_t cell = 0; cell < cells.count; ++cell) {
            float sum = 0;
            for (int away = 1 - power_reach; away < power_reach; ++away) {
                sum += static_cast<float>(power_reach - std::abs(away)) * energies[cell + power_reach + away];
            }
            powers[cell] = std::max(powers[cell], sum / static_cast<float>(power_reach * power_reach * cells.length));
        }
    }
    return powers;
}

}  // namespace

void run_filter(const audio_filter::Compress& compress, const Passage& passage, std::span<float> out) {
    const Cells cells(passage, compressor_cells);
    const auto threshold = static_cast<float>(20 * std::log10(compress.threshold));
    const auto slope = static_cast<float>(1 - 1 / compress.ratio);
    std::vector<float> decibels = loudest_powers(passage, cells);
    for (float& value : decibels) {
        const float over = 10 * std::log10(std::max(value, 1e-20F)) - threshold;
        const float into_knee = std::max(over + knee_decibels / 2, 0.0F);
        value = slope * (into_knee < knee_decibels ? into_knee * into_knee / (2 * knee_decibels) : over);
    }
    turn_down(passage, cells, decibels, compress.attack, compress.release, out);
}

void run_filter(const audio_filter::Limit& limit, const Passage& passage, std::span<float> out) {
    const Cells cells(passage, limiter_cells);
    const float ceiling = static_cast<float>(limit.ceiling) * peak_allowance;
    TruePeaks peaks(cells.length);
    std::vector<float> decibels(cells.count);
    for (int channel = 0; channel < passage.format.channels; ++channel) {
        const std::vector<float> samples = passage.channel(channel, cells.samples(peak_taps));
        for (std::int64_t cell = 0; cell < cells.count; ++cell) {
            if (const float peak = peaks.of(&samples[peak_taps + cell * cells.length], ceiling); peak > ceiling) {
                decibels[cell] = std::max(decibels[cell], 20 * std::log10(peak / ceiling));
            }
        }
    }
    turn_down(passage, cells, decibels, audio_filter::Limit::attack, limit.release, out);
}

}  // namespace vidlang
