#include "backends/gstreamer/render/sample_readers.h"

#include <algorithm>
#include <utility>

namespace vidlang::gst {
namespace {

using SharedReader = std::shared_ptr<AudioFileReader>;

/// Reads a window at a time forwards, and plays it from its end.
class BackwardsReader {
public:
    BackwardsReader(SharedReader reader, std::int64_t last, std::int64_t length, AudioFormat format)
        : reader_(std::move(reader)), last_(last), length_(length), format_(format) {}

    void operator()(std::span<float> samples) {
        constexpr std::int64_t window_seconds = 20;
        const int channels = format_.channels;
        for (auto sample = samples.begin(); sample != samples.end(); sample += channels, ++played_) {
            if (window_.empty()) {
                const std::int64_t count = std::min(window_seconds * format_.rate, length_ - played_);
                window_.resize(count * channels);
                reader_->read(last_ - played_ - count + 1, window_);
            }
            std::copy(window_.end() - channels, window_.end(), sample);
            window_.resize(window_.size() - channels);
        }
    }

private:
    SharedReader reader_;
    std::int64_t last_;
    std::int64_t length_;
    std::int64_t played_ = 0;
    AudioFormat format_;
    std::vector<float> window_;
};

class PipelineReader {
public:
    explicit PipelineReader(std::shared_ptr<Pipeline> pipeline) : pipeline_(std::move(pipeline)) {}

    void operator()(std::span<float> samples) {
        while (!samples.empty()) {
            const std::size_t held = block_ ? gst_buffer_get_size(block_.get()) / sizeof(float) : 0;
            if (used_ >= held) {
                used_ = 0;
                block_ = pipeline_ ? pipeline_->pull().buffer : Buffer();
                if (!block_) {
                    pipeline_.reset();
                    std::fill(samples.begin(), samples.end(), 0.0F);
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
    std::size_t used_ = 0;  ///< From the start of `block_`.
};

}  // namespace

SampleReader recording_reader(const audio_source::Recording& recording, std::int64_t length, AudioFormat format,
                              ReaderPool<AudioFileReader>& readers, Watchdog& watchdog) {
    SharedReader reader = readers.lend([&](const AudioFileReader& idle) { return idle.distance_to(recording); },
                                       [&] { return std::make_unique<AudioFileReader>(recording, format, watchdog); });
    if (recording.backwards) {
        return BackwardsReader(std::move(reader), recording.first, length, format);
    }
    return [reader, format, next = recording.first](std::span<float> samples) mutable {
        reader->read(std::exchange(next, next + std::ssize(samples) / format.channels), samples);
    };
}

SampleReader pipeline_reader(const PipelineSpec& spec, Watchdog& watchdog) {
    return PipelineReader(std::make_shared<Pipeline>(spec, watchdog));
}

}  // namespace vidlang::gst
