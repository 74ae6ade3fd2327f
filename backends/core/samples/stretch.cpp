#include "backends/core/samples/stretch.h"

#include <algorithm>
#include <memory>
#include <vector>

#include <fmt/format.h>
#include <soxr.h>

#include "backends/core/base/fault.h"
#include "backends/core/samples/wsola.h"

namespace vidlang {
namespace {

constexpr std::int64_t stretch_block = 4096;
/// Ten octaves either way leave nothing to hear, and the work grows with the factor.
constexpr double widest_pitch = 1024;

/// Plays its input `factor` times as fast and as high. libsoxr allows for its own delay.
class Varispeed {
public:
    Varispeed(SampleReader input, int channels, double factor)
        : input_(std::move(input)), channels_(channels), block_(stretch_block * channels), used_(block_.size()) {
        soxr_error_t error = nullptr;
        resampler_.reset(soxr_create(factor, 1, channels, &error, nullptr, nullptr, nullptr), soxr_delete);
        check(error);
    }

    void operator()(std::span<float> samples) {
        while (!samples.empty()) {
            if (used_ == block_.size()) {
                input_(block_);
                used_ = 0;
            }
            std::size_t taken = 0;
            std::size_t given = 0;
            check(soxr_process(resampler_.get(), block_.data() + used_, (block_.size() - used_) / channels_, &taken,
                               samples.data(), samples.size() / channels_, &given));
            used_ += taken * channels_;
            samples = samples.subspan(given * channels_);
        }
    }

private:
    static void check(soxr_error_t error) {
        if (error != nullptr) {
            throw Fault(FaultKind::engine_failure, fmt::format("cannot change the pitch: libsoxr says \"{}\"", error));
        }
    }

    SampleReader input_;
    std::size_t channels_;
    std::shared_ptr<soxr> resampler_;
    std::vector<float> block_;
    std::size_t used_;
};

}  // namespace

SampleReader stretch_reader(const audio_source::Stretch& stretch, SampleReader input) {
    const AudioFormat format = stretch.input->format;
    const double pitch = std::clamp(stretch.pitch, 1 / widest_pitch, widest_pitch);
    // The tempo changes first, so that its search works in the source's own time and on its own periods.
    if (stretch.tempo != pitch || !stretch.ramp.empty()) {
        input = Wsola(std::move(input), stretch.input->samples, format, stretch.tempo / pitch, stretch.ramp);
    }
    if (pitch != 1) {
        input = Varispeed(std::move(input), format.channels, pitch);
    }
    std::vector<float> skipped;
    for (std::int64_t left = stretch.skip; left > 0; left -= stretch_block) {
        skipped.resize(std::min(left, stretch_block) * format.channels);
        input(skipped);
    }
    return input;
}

std::string stretch_library() {
    return soxr_version();
}

}  // namespace vidlang
