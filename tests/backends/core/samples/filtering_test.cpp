#include "backends/core/samples/filtering.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

#include <gtest/gtest.h>

// Both back ends share these filters, so the cross-check cannot see a fault in them.
namespace vidlang {
namespace {

constexpr int filter_rate = 16'000;
using Samples = std::vector<float>;

Samples sampled(double seconds, const std::function<double(double)>& signal) {
    Samples samples(std::lround(seconds * filter_rate));
    for (std::size_t at = 0; at < samples.size(); ++at) {
        samples[at] = static_cast<float>(signal(static_cast<double>(at) / filter_rate));
    }
    return samples;
}

double wave_at(double time, double hertz, double phase = 0) {
    return std::sin(2 * std::numbers::pi * hertz * time + phase);
}

/// The frames from `begin` on, by a reader that is given only what lies within the filter's reach of them.
Samples filtered(const AudioFilter& filter, const Samples& input, int channels = 1, std::int64_t begin = 0) {
    const std::int64_t length = std::ssize(input) / channels;
    const std::int64_t first = std::max<std::int64_t>(begin - (reach_of(filter) * filter_rate).ceil(), 0);
    const auto plan = std::make_shared<const AudioPlan>(AudioPlan{{filter_rate, channels}, length - first});
    std::int64_t read = first * channels;
    Samples output((length - begin) * channels);
    filter_reader({plan, std::make_shared<const AudioFilter>(filter), first, begin - first}, length - begin,
                  [&](std::span<float> samples) {
                      std::generate(samples.begin(), samples.end(),
                                    [&] { return read < std::ssize(input) ? input[read++] : 0; });
                  })(output);
    return output;
}

std::span<const float> stretch_of(const Samples& samples, double from, double to) {
    return std::span(samples).subspan(std::lround(from * filter_rate), std::lround((to - from) * filter_rate));
}

double rms_decibels(const Samples& samples, double from, double to) {
    double energy = 0;
    for (const float sample : stretch_of(samples, from, to)) {
        energy += sample * sample;
    }
    return 10 * std::log10(energy / ((to - from) * filter_rate));
}

/// By the sampling theorem, at sixteen places between each two samples.
double true_peak(std::span<const float> samples) {
    constexpr int reach = 48;
    double peak = 0;
    for (int phase = 0; phase < 16; ++phase) {
        std::vector<double> weights;
        for (int tap = -reach; tap <= reach; ++tap) {
            const double turn = std::numbers::pi * (tap - (phase + 0.5) / 16);
            weights.push_back(std::sin(turn) / turn * std::pow(std::cos(turn / (2 * reach + 2)), 2));
        }
        for (std::size_t at = 0; at + weights.size() <= samples.size(); ++at) {
            peak = std::max(peak, std::abs(std::inner_product(weights.begin(), weights.end(), &samples[at], 0.0)));
        }
    }
    return peak;
}

/// A tone for the second half of each second, over white noise.
Samples hissing_words(double seconds, double noise, double level = 0.3) {
    std::mt19937 random(7);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
    std::normal_distribution<double> hiss;
    return sampled(seconds, [&](double t) {
        return (std::fmod(t, 1) > 0.5 ? level * wave_at(t, 700) : 0) + noise * hiss(random);
    });
}

TEST(Compressor, DividesTheDecibelsAboveItsThreshold) {
    for (const double level : {-40.0, -24.0, -18.0, -6.0}) {
        const Samples tone =
            sampled(0.6, [&](double t) { return std::numbers::sqrt2 * std::pow(10, level / 20) * wave_at(t, 200); });
        // At the threshold, the 6 dB knee has an eighth of its width to divide.
        const double over = level == -24 ? 0.75 : std::max(level + 24, 0.0);
        EXPECT_NEAR(rms_decibels(filtered(audio_filter::Compress{.ratio = 4}, tone), 0.2, 0.4), level - over * 3 / 4,
                    0.05);
    }
}

TEST(Compressor, IsDownBeforeALoudSoundAndBackAfterItsRelease) {
    const Samples input = sampled(1.2, [](double t) { return (t > 0.3 && t < 0.6 ? 0.8 : 0.01) * wave_at(t, 400); });
    const Samples output = filtered(audio_filter::Compress{}, input);
    EXPECT_NEAR(rms_decibels(output, 0.305, 0.315), rms_decibels(output, 0.4, 0.5), 0.5);
    EXPECT_LT(rms_decibels(output, 0.62, 0.66), rms_decibels(input, 0.62, 0.66) - 9);
    EXPECT_TRUE(std::ranges::equal(stretch_of(output, 0, 0.26), stretch_of(input, 0, 0.26)));
    EXPECT_TRUE(std::ranges::equal(stretch_of(output, 0.88, 1.2), stretch_of(input, 0.88, 1.2)));
}

TEST(Limiter, FindsPeaksBetweenTheSamples) {
    // No sample is above 0.78, but the waveform reaches 1.1.
    const Samples input =
        sampled(0.2, [](double t) { return 1.1 * wave_at(t, filter_rate / 4.0, std::numbers::pi / 4); });
    const double peak = true_peak(stretch_of(filtered(audio_filter::Limit{}, input), 0.08, 0.12));
    EXPECT_LE(peak, 0.891);
    EXPECT_GT(peak, 0.87);
}

TEST(Limiter, HoldsASuddenBurstAndLeavesTheRestExact) {
    const Samples input = sampled(0.5, [](double t) {
        return 0.1 * wave_at(t, 300) + 4 * std::exp(-std::pow((t - 0.2) / 0.001, 2)) * wave_at(t, 3100);
    });
    const Samples output = filtered(audio_filter::Limit{.ceiling = 0.5}, input);
    EXPECT_NEAR(true_peak(stretch_of(output, 0.18, 0.22)), 0.485, 0.015);
    EXPECT_TRUE(std::ranges::equal(stretch_of(output, 0, 0.19), stretch_of(input, 0, 0.19)));
    EXPECT_TRUE(std::ranges::equal(stretch_of(output, 0.26, 0.5), stretch_of(input, 0.26, 0.5)));
}

TEST(Limiter, TurnsAllChannelsDownAlike) {
    Samples stereo;
    for (const float sample : sampled(0.2, [](double t) { return 2 * wave_at(t, 500); })) {
        stereo.insert(stereo.end(), {sample / 8, sample});
    }
    const Samples output = filtered(audio_filter::Limit{}, stereo, 2);
    for (std::size_t at = 0; at < output.size(); at += 2) {
        ASSERT_FLOAT_EQ(output[at] * 8, output[at + 1]);
        ASSERT_LT(output[at + 1], 0.891);
    }
}

TEST(Denoiser, LowersHissByItsAmountAndKeepsTheWords) {
    const Samples input = hissing_words(2, 0.01);
    for (const double amount : {0.4, 1.0}) {
        const Samples output = filtered(audio_filter::Denoise{amount}, input);
        EXPECT_NEAR(rms_decibels(output, 1.1, 1.4), -40 - 15 * amount, 1);
        EXPECT_NEAR(rms_decibels(output, 1.55, 1.95), rms_decibels(input, 1.55, 1.95), 0.05);
    }
}

TEST(Denoiser, LeavesCleanAudioInItsPlace) {
    const Samples input = hissing_words(2, 1e-5);
    const Samples output = filtered(audio_filter::Denoise{}, input);
    for (std::size_t at = 0; at < input.size(); ++at) {
        ASSERT_NEAR(output[at], input[at], 1e-3) << at;
    }
}

TEST(AudioFilters, GiveTheSameSamplesWhereverARenderStarts) {
    const Samples input = hissing_words(4, 0.02, 1.5);
    for (const AudioFilter& filter :
         std::vector<AudioFilter>{audio_filter::Denoise{}, audio_filter::Compress{}, audio_filter::Limit{}}) {
        const Samples whole = filtered(filter, input);
        for (const std::int64_t begin : {48'321, 57'007}) {
            EXPECT_TRUE(std::ranges::equal(filtered(filter, input, 1, begin), std::span(whole).subspan(begin)))
                << name_of(filter);
        }
    }
}

}  // namespace
}  // namespace vidlang
