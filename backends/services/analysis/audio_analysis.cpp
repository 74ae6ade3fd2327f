#include "backends/services/analysis/audio_analysis.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numeric>

#include <ebur128.h>

#include "backends/api/backend.h"
#include "backends/core/base/fault.h"
#include "backends/core/schedule/fingerprint.h"

namespace vidlang {
namespace {

/// Part of the cache key. Raise it when the measurement or the stored layout changes.
constexpr std::string_view analysis_version = "sound analysis 3 ";

/// The measure leaves out the bass channel, and counts the surround channels 1.5 dB higher than the others.
int weighting_of(Speaker speaker) {
    using enum Speaker;
    constexpr std::array surrounds{back_left, back_right, back_centre, side_left, side_right};
    if (speaker == low_frequency) {
        return EBUR128_UNUSED;
    }
    return std::find(surrounds.begin(), surrounds.end(), speaker) != surrounds.end() ? EBUR128_LEFT_SURROUND
                                                                                     : EBUR128_CENTER;
}

/// EBU R128 integrated loudness.
class LoudnessMeter {
public:
    explicit LoudnessMeter(AudioFormat format)
        : state_(ebur128_init(format.channels, format.rate, EBUR128_MODE_I | EBUR128_MODE_HISTOGRAM)),
          channels_(format.channels),
          block_samples_(format.rate / 2) {
        check(state_ ? EBUR128_SUCCESS : EBUR128_ERROR_NOMEM);
        unsigned channel = 0;
        for (const Speaker speaker : format.layout().order()) {
            check(ebur128_set_channel(state_.get(), channel++, weighting_of(speaker)));
        }
    }

    void add(std::span<const float> samples) {
        check(ebur128_add_frames_float(state_.get(), samples.data(), samples.size() / channels_));
        heard_ += samples.size() / channels_;
    }

    /// R128 measures blocks of 400 ms, so a shorter sound must be heard several times.
    bool needs_more() const { return heard_ < block_samples_; }

    double loudness() const {
        double lufs = 0;
        check(ebur128_loudness_global(state_.get(), &lufs));
        return lufs;
    }

private:
    struct Destroy {
        void operator()(ebur128_state* state) const { ebur128_destroy(&state); }
    };

    static void check(int result) {
        if (result != EBUR128_SUCCESS) {
            throw Fault(FaultKind::engine_failure,
                        "cannot measure loudness: libebur128 gave error " + std::to_string(result));
        }
    }

    std::unique_ptr<ebur128_state, Destroy> state_;
    std::size_t channels_;
    std::size_t block_samples_;
    std::size_t heard_ = 0;
};

/// `second` starts on a whole second, so its windows are in step at any rate.
void append_levels(std::vector<float>& levels, std::span<const float> second, AudioFormat format) {
    const auto window_start = [&](std::size_t window) {
        return std::min(window * format.rate / AudioAnalysis::windows_per_second * format.channels, second.size());
    };
    for (std::size_t window = 0; window_start(window) < second.size(); ++window) {
        float level = 0;
        for (std::size_t at = window_start(window), end = window_start(window + 1); at < end; ++at) {
            level = std::max(level, std::abs(second[at]));
        }
        levels.push_back(level);
    }
}

/// Measures what the audio comes to on one speaker.
class MonoMeter {
public:
    explicit MonoMeter(AudioFormat format)
        : weights_(channel_matrix(format.layout(), {1})[0]), meter_({format.rate, 1}) {}

    void add(std::span<const float> samples) {
        mono_.resize(samples.size() / weights_.size());
        auto in = samples.begin();
        for (float& out : mono_) {
            out = static_cast<float>(std::inner_product(weights_.begin(), weights_.end(), in, 0.0));
            peak_ = std::max(peak_, std::abs(out));
            in += std::ssize(weights_);
        }
        meter_.add(mono_);
    }

    AudioAnalysis::Downmix figures() const { return {meter_.loudness(), peak_}; }

private:
    std::vector<double> weights_;
    LoudnessMeter meter_;
    std::vector<float> mono_;
    float peak_ = 0;
};

/// Tells how much of a sound has been read.
class ReportingReader : public AudioReader {
public:
    ReportingReader(std::unique_ptr<AudioReader> input, std::int64_t samples,
                    const std::function<void(double)>& progress)
        : input_(std::move(input)), samples_(std::max<std::int64_t>(samples, 1)), progress_(progress) {}

    std::size_t read(std::span<float> samples) override {
        const std::size_t count = input_->read(samples);
        done_ += count;
        if (progress_) {
            progress_(static_cast<double>(done_) / static_cast<double>(samples_));
        }
        return count;
    }

private:
    std::unique_ptr<AudioReader> input_;
    std::int64_t samples_;
    const std::function<void(double)>& progress_;
    std::size_t done_ = 0;
};

struct StoredFigures {
    double loudness;
    double peak;
    AudioAnalysis::Downmix in_mono;  ///< With a negative peak if there is none.
};

std::string packed(const AudioAnalysis& analysis) {
    const StoredFigures figures{analysis.loudness, analysis.peak,
                                analysis.in_mono.value_or(AudioAnalysis::Downmix{0, -1})};
    std::string bytes(reinterpret_cast<const char*>(&figures), sizeof figures);
    return bytes.append(reinterpret_cast<const char*>(analysis.levels.data()), analysis.levels.size() * sizeof(float));
}

std::optional<AudioAnalysis> unpacked(const std::optional<std::string>& bytes) {
    StoredFigures figures{};
    if (!bytes || bytes->size() <= sizeof figures || bytes->size() % sizeof(float) != 0) {
        return std::nullopt;
    }
    std::memcpy(&figures, bytes->data(), sizeof figures);
    std::vector<float> levels((bytes->size() - sizeof figures) / sizeof(float));
    std::memcpy(levels.data(), bytes->data() + sizeof figures, levels.size() * sizeof(float));
    return AudioAnalysis{figures.loudness, figures.peak, std::move(levels),
                         figures.in_mono.peak < 0 ? std::nullopt : std::optional(figures.in_mono)};
}

}  // namespace

AudioAnalysis measure_audio(AudioReader& reader, AudioFormat format, const StopRequest& stop_requested) {
    AudioAnalysis analysis;
    LoudnessMeter meter(format);
    std::optional<MonoMeter> mono;
    if (format.channels > 1) {
        mono.emplace(format);
    }
    const auto measure = [&](std::span<const float> samples) {
        meter.add(samples);
        if (mono) {
            mono->add(samples);
        }
    };
    std::vector<float> buffer(static_cast<std::size_t>(format.rate) * format.channels);
    std::span<const float> second;
    do {
        if (stop_requested && stop_requested()) {
            throw Interrupted();
        }
        second = std::span(buffer).first(reader.read(buffer) * format.channels);
        measure(second);
        append_levels(analysis.levels, second, format);
    } while (second.size() == buffer.size());
    while (!second.empty() && meter.needs_more()) {
        measure(second);
    }
    analysis.loudness = meter.loudness();
    analysis.in_mono = mono ? std::optional(mono->figures()) : std::nullopt;
    analysis.peak = analysis.levels.empty() ? 0 : *std::max_element(analysis.levels.begin(), analysis.levels.end());
    return analysis;
}

AudioAnalysis analyse_audio(const AudioPlan& audio, Probe& probe, const Cache* cache, const StopRequest& stop_requested,
                            const std::function<void(double done)>& progress) {
    const std::string key = digest(std::string(analysis_version) + fingerprint(audio));
    if (auto stored = unpacked(cache != nullptr ? cache->load(key) : std::nullopt)) {
        return std::move(*stored);
    }
    ReportingReader reader(probe.listen(audio), audio.samples, progress);
    AudioAnalysis analysis = measure_audio(reader, audio.format, stop_requested);
    if (cache != nullptr) {
        cache->store(key, packed(analysis));
    }
    return analysis;
}

}  // namespace vidlang
