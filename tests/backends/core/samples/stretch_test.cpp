#include "backends/core/samples/stretch.h"

#include <cmath>
#include <numbers>
#include <random>

#include <gtest/gtest.h>

// Both back ends share this code, so the cross-check cannot see a fault in it. These hold it against the language.
namespace vidlang {
namespace {

constexpr int test_rate = 48'000;

struct Factors {
    double tempo;
    double pitch;
};

/// Takes a time in seconds and a channel.
using Signal = std::function<double(double, int)>;

std::vector<float> stretched_signal(const Signal& signal, double seconds, Factors factors, int channels = 1) {
    const auto plan =
        std::make_shared<const AudioPlan>(AudioPlan{{test_rate, channels}, std::llround(seconds * test_rate)});
    std::int64_t values = 0;
    const SampleReader reader = stretch_reader({plan, factors.tempo, factors.pitch}, [&](std::span<float> samples) {
        for (float& sample : samples) {
            const std::int64_t at = values / channels;
            const auto channel = static_cast<int>(values++ % channels);
            sample = at < plan->samples ? static_cast<float>(signal(static_cast<double>(at) / test_rate, channel)) : 0;
        }
    });
    std::vector<float> result(std::llround(seconds / factors.tempo * test_rate) * channels);
    reader(result);
    return result;
}

double sine_at(double hertz, double time) {
    return 0.5 * std::sin(2 * std::numbers::pi * hertz * time);
}

/// Of the power, in seconds from the start.
double middle_of(std::span<const float> audio) {
    double moment = 0;
    double energy = 0;
    for (std::size_t at = 0; at < audio.size(); ++at) {
        moment += static_cast<double>(at) * audio[at] * audio[at];
        energy += audio[at] * audio[at];
    }
    return moment / energy / test_rate;
}

double frequency_of(std::span<const float> audio) {
    std::vector<double> rises;
    for (std::size_t at = 1; at < audio.size(); ++at) {
        if (audio[at - 1] < 0 && audio[at] >= 0) {
            rises.push_back(static_cast<double>(at) - audio[at] / (audio[at] - audio[at - 1]));
        }
    }
    return static_cast<double>(rises.size() - 1) * test_rate / (rises.at(rises.size() - 1) - rises.front());
}

double amplitude_of(std::span<const float> audio) {
    double energy = 0;
    for (const float sample : audio) {
        energy += sample * sample;
    }
    return std::sqrt(2 * energy / static_cast<double>(audio.size()));
}

class Stretcher : public testing::TestWithParam<Factors> {
protected:
    /// Expects each of several bursts of `sound`, which lasts `length`, to keep its place.
    static void expect_in_step(const std::function<double(double)>& sound, double length) {
        constexpr double period = 0.4137;
        constexpr double start = 0.15;
        constexpr int bursts = 6;
        const auto signal = [&](double time, int) {
            const double into = std::fmod(time, period) - start;
            return into >= 0 && into < length ? sound(time) : 0;
        };
        const std::vector<float> heard = stretched_signal(signal, bursts * period, GetParam());
        const std::size_t part = heard.size() / bursts;
        for (std::size_t n = 0; n < bursts; ++n) {
            EXPECT_NEAR(middle_of(std::span(heard).subspan(n * part, part)) * GetParam().tempo, start + length / 2,
                        0.01)
                << "burst " << n << " of " << length << " s";
        }
    }
};

TEST_P(Stretcher, KeepsABeepWithinTenMillisecondsOfItsPlaceInTheSource) {
    for (const double hertz : {440, 1000, 2100}) {
        for (const double length : {0.02, 0.05, 0.2}) {
            expect_in_step([hertz](double time) { return sine_at(hertz, time); }, length);
        }
    }
}

TEST_P(Stretcher, KeepsABurstOfNoiseInItsPlace) {
    std::seed_seq seed{1};
    std::mt19937 random(seed);
    expect_in_step([&](double) { return std::uniform_real_distribution(-0.5, 0.5)(random); }, 0.05);
}

TEST_P(Stretcher, MultipliesTheFrequencyByThePitchAlone) {
    const auto [tempo, pitch] = GetParam();
    for (const double hertz : {50, 440, 2100}) {
        const std::vector<float> heard =
            stretched_signal([hertz](double time, int) { return sine_at(hertz, time); }, 2 * tempo, GetParam());
        const std::span<const float> inner = std::span(heard).subspan(test_rate / 4, 3 * test_rate / 2);
        EXPECT_NEAR(frequency_of(inner) / hertz, pitch, pitch * 0.002) << hertz;
        EXPECT_NEAR(amplitude_of(inner), 0.5, 0.01) << hertz;
    }
}

INSTANTIATE_TEST_SUITE_P(SpeedsAndPitches, Stretcher,
                         testing::Values(Factors{0.1, 1}, Factors{0.25, 1}, Factors{0.8, 1}, Factors{0.97, 1},
                                         Factors{1.03, 1}, Factors{1.5, 1}, Factors{2, 1}, Factors{4, 1},
                                         Factors{10, 1}, Factors{1, 0.1}, Factors{1, 0.5}, Factors{1, 2},
                                         Factors{1, 10}, Factors{0.5, 1.5}, Factors{3, 0.7}, Factors{2, 2}));

TEST(StretchedAudio, KeepsItsLevelFromTheFirstSampleToTheLast) {
    for (const double tempo : {0.2, 3.0}) {
        const std::vector<float> heard =
            stretched_signal([](double time, int) { return sine_at(1000, time); }, tempo, {tempo, 1});
        constexpr std::size_t window = 96;
        for (std::size_t at = 0; at < heard.size(); at += window) {
            ASSERT_NEAR(amplitude_of(std::span(heard).subspan(at, window)), 0.5, 0.02) << tempo << " at " << at;
        }
    }
}

TEST(StretchedAudio, KeepsChannelsThatCancelEachOther) {
    const std::vector<float> heard = stretched_signal(
        [](double time, int channel) { return sine_at(300, time) * (channel == 0 ? 1 : -1); }, 1, {0.7, 1}, 2);
    EXPECT_NEAR(amplitude_of(heard), 0.5, 0.005);
    for (std::size_t at = 0; at < heard.size(); at += 2) {
        ASSERT_EQ(heard[at], -heard[at + 1]);
    }
}

TEST(StretchedAudio, MayBeShorterThanOneHop) {
    const std::vector<float> heard = stretched_signal([](double, int) { return 0.5; }, 0.001, {0.5, 1});
    EXPECT_EQ(heard.front(), 0.5F);
}

}  // namespace
}  // namespace vidlang
