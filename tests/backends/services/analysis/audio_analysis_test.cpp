#include "backends/services/analysis/audio_analysis.h"

#include <cmath>
#include <numbers>

#include <gtest/gtest.h>

#include "backends/api/backend.h"
#include "tests/support/temp_folder.h"

namespace vidlang {
namespace {

/// 1 kHz at amplitude 0.1 on every channel, from `silent_for` samples on.
class ToneReader : public AudioReader {
public:
    ToneReader(AudioFormat format, std::int64_t samples, std::int64_t silent_for = 0)
        : format_(format), samples_(samples), silent_for_(silent_for) {}

    std::size_t read(std::span<float> buffer) override {
        std::size_t count = 0;
        for (; at_ < samples_ && (count + 1) * format_.channels <= buffer.size(); ++at_, ++count) {
            const double phase = 2 * std::numbers::pi * 1000 * static_cast<double>(at_) / format_.rate;
            std::fill_n(&buffer[count * format_.channels], format_.channels,
                        at_ < silent_for_ ? 0.0F : static_cast<float>(0.1 * std::sin(phase)));
        }
        return count;
    }

private:
    AudioFormat format_;
    std::int64_t samples_;
    std::int64_t silent_for_;
    std::int64_t at_ = 0;
};

struct ToneProbe : Probe {
    std::unique_ptr<MotionDetector> motion_detector(Size /*size*/) override { throw std::logic_error("no video"); }
    SourcePtr inspect(const std::filesystem::path& /*path*/) override { throw std::logic_error("not for analysis"); }
    std::unique_ptr<StillRenderer> still_renderer() override { throw std::logic_error("not for analysis"); }
    std::unique_ptr<FrameReader> watch(const VideoPlan& /*plan*/, FrameRange /*frames*/) override {
        throw std::logic_error("no video");
    }
    std::unique_ptr<AudioReader> listen(const AudioPlan& plan) override {
        ++listens;
        return std::make_unique<ToneReader>(plan.format, plan.samples);
    }
    int listens = 0;
};

AudioAnalysis measured_tone(AudioFormat format, std::int64_t samples, std::int64_t silent_for = 0) {
    ToneReader reader(format, samples, silent_for);
    return measure_audio(reader, format, {});
}

// By ITU-R BS.1770, 1 kHz at full scale reads -3.01 LUFS on one front channel.
TEST(MeasureAudio, ReadsTheStandardsLoudness) {
    EXPECT_NEAR(measured_tone({48'000, 1}, 96'000).loudness, -23.01, 0.1);
    EXPECT_NEAR(measured_tone({44'100, 2}, 88'200).loudness, -20.0, 0.1);
}

TEST(MeasureAudio, FindsThePeak) {
    EXPECT_NEAR(measured_tone({48'000, 2}, 50'000).peak, 0.1, 1e-6);
}

TEST(MeasureAudio, SilenceHasNoLoudness) {
    const AudioAnalysis silence = measured_tone({48'000, 1}, 48'000, 48'000);
    EXPECT_EQ(silence.loudness, -INFINITY);
    EXPECT_EQ(silence.peak, 0);
}

TEST(MeasureAudio, ASoundShorterThanOneBlockStillHasALoudness) {
    EXPECT_NEAR(measured_tone({48'000, 1}, 4'800).loudness, -23.01, 0.1);
}

TEST(MeasureAudio, WindowsStayInStepAtARateThatTheyDoNotDivide) {
    const AudioAnalysis analysis = measured_tone({11'025, 1}, 11'025 * 20 + 1, 11'025 * 19);
    ASSERT_EQ(analysis.levels.size(), 2001);
    EXPECT_EQ(analysis.levels[1899], 0);
    EXPECT_GT(analysis.levels[1900], 0.09);
}

TEST(MeasureAudio, StopsWhenAsked) {
    ToneReader endless({8'000, 1}, INT64_MAX);
    int polls = 0;
    EXPECT_THROW(measure_audio(endless, {8'000, 1}, [&] { return ++polls > 3; }), Interrupted);
}

TEST(AnalyseAudio, TheCacheGivesTheSameResultWithoutListening) {
    const test::TempFolder folder;
    const Cache cache(folder.path());
    ToneProbe probe;
    const AudioPlan plan{{8'000, 1}, 8'000};
    const AudioAnalysis first = analyse_audio(plan, probe, &cache, {});
    const AudioAnalysis second = analyse_audio(plan, probe, &cache, {});
    EXPECT_EQ(probe.listens, 1);
    EXPECT_EQ(second.loudness, first.loudness);
    EXPECT_EQ(second.peak, first.peak);
    EXPECT_EQ(second.levels, first.levels);
}

TEST(AnalyseAudio, AnotherAudioIsMeasuredAfresh) {
    const test::TempFolder folder;
    const Cache cache(folder.path());
    ToneProbe probe;
    analyse_audio({{8'000, 1}, 8'000}, probe, &cache, {});
    EXPECT_EQ(analyse_audio({{8'000, 1}, 16'000}, probe, &cache, {}).levels.size(), 200);
}

}  // namespace
}  // namespace vidlang
