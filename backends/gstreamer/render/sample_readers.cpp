#include "backends/gstreamer/render/sample_readers.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace vidlang::gst {
namespace {

using SharedReader = std::shared_ptr<AudioFileReader>;

/// Reads a window at a time forwards, and plays it from its end.
class BackwardsReader {
public:
    BackwardsReader(SharedReader reader, std::int64_t last, std::int64_t length, AudioFormat format)
        : reader_(std::move(reader)), last_(last), length_(length), format_(format) {}

    void operator()(std::int64_t first, std::span<float> samples) {
        constexpr std::int64_t window_seconds = 20;
        const int channels = format_.channels;
        for (auto sample = samples.begin(); sample != samples.end(); sample += channels, ++first) {
            if (window_.empty()) {
                const std::int64_t count = std::min(window_seconds * format_.rate, length_ - first);
                window_.assign(count * channels, 0);
                reader_->read(last_ - first - count + 1, window_);
            }
            std::copy(window_.end() - channels, window_.end(), sample);
            window_.resize(window_.size() - channels);
        }
    }

private:
    SharedReader reader_;
    std::int64_t last_;
    std::int64_t length_;
    AudioFormat format_;
    std::vector<float> window_;
};

class PipelineReader {
public:
    PipelineReader(std::shared_ptr<Pipeline> pipeline, std::size_t skipped_values)
        : pipeline_(std::move(pipeline)), used_(skipped_values) {}

    void operator()(std::int64_t /*first*/, std::span<float> samples) {
        while (!samples.empty()) {
            const std::size_t held = block_ ? gst_buffer_get_size(block_.get()) / sizeof(float) : 0;
            if (used_ >= held) {
                used_ -= held;
                block_ = pipeline_->pull().buffer;
                if (!block_) {
                    return;
                }
                continue;
            }
            const std::size_t count = std::min(samples.size(), held - used_);
            std::copy_n(Mapped<const float>(block_.get()).values().subspan(used_).begin(), count, samples.begin());
            samples = samples.subspan(count);
            used_ += count;
        }
    }

private:
    std::shared_ptr<Pipeline> pipeline_;
    Buffer block_;
    std::size_t used_;  ///< From the start of `block_`.
};

}  // namespace

SampleReader tone_reader(const audio_source::Tone& tone, AudioFormat format) {
    return [tone, format, spread = channel_matrix(1, format.channels)](std::int64_t first, std::span<float> samples) {
        for (auto sample = samples.begin(); sample != samples.end(); ++first) {
            const double turns = tone.hertz * static_cast<double>(tone.first + first) / format.rate;
            const double level =
                audio_source::Tone::amplitude * std::sin(2 * std::numbers::pi * (turns - std::floor(turns)));
            for (const std::vector<double>& weights : spread) {
                *sample++ = static_cast<float>(level * weights.front());
            }
        }
    };
}

SampleReader recording_reader(const audio_source::Recording& recording, std::int64_t length, AudioFormat format,
                              ReaderPool<AudioFileReader>& readers, Watchdog& watchdog) {
    SharedReader reader = readers.lend([&](const AudioFileReader& idle) { return idle.distance_to(recording); },
                                       [&] { return std::make_unique<AudioFileReader>(recording, format, watchdog); });
    if (recording.backwards) {
        return BackwardsReader(std::move(reader), recording.first, length, format);
    }
    return [reader, start = recording.first](std::int64_t first, std::span<float> samples) {
        reader->read(start + first, samples);
    };
}

SampleReader pipeline_reader(const PipelineSpec& spec, std::int64_t skip, AudioFormat format, Watchdog& watchdog) {
    return PipelineReader(std::make_shared<Pipeline>(spec, watchdog), skip * format.channels);
}

}  // namespace vidlang::gst
