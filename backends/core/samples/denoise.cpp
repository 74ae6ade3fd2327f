#include "backends/core/samples/denoise.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <memory>
#include <numbers>

#include <kiss_fftr.h>

namespace vidlang {
namespace {

/// Each sample lies in this many frames of the short-time Fourier transform.
constexpr int frame_overlap = 4;
/// Noise is measured in blocks of this many frames, about 85 ms, and in bands of this many bins.
constexpr int block_frames = 16;
constexpr int band_bins = 12;
/// The noise is this block, counted from the quietest. The very quietest may be a fade or a dropout.
constexpr std::size_t noise_rank = 2;
/// One of the quietest blocks lies about this far below the mean of the noise.
constexpr float noise_bias = 1.35F;
/// The power of white noise at -26 dB. What is louder in every pause is music, and not hiss.
constexpr float loudest_noise = 0.0025F;
/// A bin's power is a mean over this many frames on each side, so that chance peaks of noise do not ring.
constexpr int steadying_frames = 3;
/// A bin is turned fully down until its power is this many times that of the noise.
constexpr float noise_margin = 2.2F;

constexpr float unmeasured = std::numeric_limits<float>::infinity();

/// One channel's transform. Frame 0 starts at its first sample, which is the start of a block.
class Spectrogram {
public:
    Spectrogram(std::vector<float> samples, int frame_length)
        : length_(frame_length),
          bins_(length_ / 2 + 1),
          bands_(std::max(bins_ / band_bins, 1)),
          frames_((static_cast<int>(samples.size()) - length_) / hop() + 1),
          window_(length_),
          spectra_(static_cast<std::size_t>(frames_) * bins_),
          powers_(spectra_.size()) {
        for (int at = 0; at < length_; ++at) {
            window_[at] = static_cast<float>(0.5 - 0.5 * std::cos(2 * std::numbers::pi * at / length_));
        }
        const Transform forward = transform(false);
        std::vector<float> frame(length_);
        for (int at = 0; at < frames_; ++at) {
            std::transform(window_.begin(), window_.end(), samples.begin() + at * hop(), frame.begin(),
                           std::multiplies());
            kiss_fftr(forward.get(), frame.data(), &spectra_[at * bins_]);
        }
        // On this scale, white noise has its own power in every bin.
        const float scale = 8.0F / 3 / static_cast<float>(length_);
        std::transform(spectra_.begin(), spectra_.end(), powers_.begin(),
                       [scale](kiss_fft_cpx bin) { return (bin.r * bin.r + bin.i * bin.i) * scale; });
        for (int block = 0; block < frames_ / block_frames; ++block) {
            band_levels_.push_back(band_levels_of(block));
        }
    }

    /// The cleaned samples, which are whole only within `wanted`. Noise is sought `listening` blocks on each side.
    std::vector<float> cleaned(SampleRange wanted, int listening, float lowest_gain) const {
        std::vector<float> samples(static_cast<std::size_t>(frames_) * hop() + length_);
        const Transform inverse = transform(true);
        std::vector<float> noise;
        std::vector<kiss_fft_cpx> spectrum(bins_);
        std::vector<float> frame(length_);
        // The squares of four overlapping Hann windows add up to 1.5.
        const float scale = 1 / (1.5F * static_cast<float>(length_));
        for (auto at = static_cast<int>(wanted.begin / hop()) + 1 - frame_overlap; at * hop() < wanted.end; ++at) {
            if (noise.empty() || at % block_frames == 0) {
                noise = noise_around(at / block_frames, listening);
            }
            const std::vector<float> powers = summed_powers(at - steadying_frames, 2 * steadying_frames + 1);
            for (int bin = 0; bin < bins_; ++bin) {
                const float power =
                    (powers[bin] + powers[bin + 1] + powers[bin + 2]) / (3 * (2 * steadying_frames + 1));
                const float share = noise_margin * noise[bin] / std::max(power, 1e-30F);
                const float gain = std::max(1 - share * share, lowest_gain) * scale;
                spectrum[bin] = {spectra_[at * bins_ + bin].r * gain, spectra_[at * bins_ + bin].i * gain};
            }
            kiss_fftri(inverse.get(), spectrum.data(), frame.data());
            float* sums = &samples[at * hop()];
            for (int sample = 0; sample < length_; ++sample) {
                sums[sample] += frame[sample] * window_[sample];
            }
        }
        return samples;
    }

private:
    struct Free {
        void operator()(kiss_fftr_state* state) const { kiss_fftr_free(state); }
    };
    using Transform = std::unique_ptr<kiss_fftr_state, Free>;

    int hop() const { return length_ / frame_overlap; }

    Transform transform(bool inverse) const {
        Transform made(kiss_fftr_alloc(length_, inverse ? 1 : 0, nullptr, nullptr));
        if (!made) {
            throw std::bad_alloc();
        }
        return made;
    }

    /// Each bin's sum over these frames, with the outermost bins repeated at both ends.
    std::vector<float> summed_powers(int first, int count) const {
        std::vector<float> sums(bins_ + 2);
        for (int at = first; at < first + count; ++at) {
            std::transform(sums.begin() + 1, sums.end() - 1, powers_.begin() + at * bins_, sums.begin() + 1,
                           std::plus());
        }
        sums.front() = sums[1];
        sums.back() = sums[bins_];
        return sums;
    }

    /// Each band's median bin, so that a held note does not count as noise. Digital silence says nothing of the noise.
    std::vector<float> band_levels_of(int block) const {
        std::vector<float> levels(bands_, unmeasured);
        for (int at = block * block_frames; at < (block + 1) * block_frames; ++at) {
            const auto frame = std::span(powers_).subspan(at * bins_, bins_);
            if (std::all_of(frame.begin(), frame.end(), [](float power) { return power < 1e-14F; })) {
                return levels;
            }
        }
        std::vector<float> sums = summed_powers(block * block_frames, block_frames);
        const int width = std::min(band_bins, bins_);
        for (int band = 0; band < bands_; ++band) {
            const auto from = sums.begin() + 1 + band * width;
            std::nth_element(from, from + width / 2, from + width);
            levels[band] = from[width / 2] / block_frames;
        }
        return levels;
    }

    /// For each bin.
    std::vector<float> noise_around(int block, int listening) const {
        std::vector<float> bands(bands_);
        std::vector<float> heard(2 * listening + 1);
        for (int band = 0; band < bands_; ++band) {
            for (int at = 0; at < std::ssize(heard); ++at) {
                heard[at] = band_levels_.at(block - listening + at)[band];
            }
            std::nth_element(heard.begin(), heard.begin() + noise_rank, heard.end());
            bands[band] = heard[noise_rank] == unmeasured ? 0 : std::min(heard[noise_rank] * noise_bias, loudest_noise);
        }
        std::vector<float> noise(bins_);
        for (int bin = 0; bin < bins_; ++bin) {
            const float place = std::max(static_cast<float>(bin) / band_bins - 0.5F, 0.0F);
            const int below = std::min(static_cast<int>(place), bands_ - 1);
            const float step = bands[std::min(below + 1, bands_ - 1)] - bands[below];
            noise[bin] = bands[below] + step * (place - static_cast<float>(below));
        }
        return noise;
    }

    int length_;
    int bins_;
    int bands_;
    int frames_;
    std::vector<float> window_;
    std::vector<kiss_fft_cpx> spectra_;
    std::vector<float> powers_;
    std::vector<std::vector<float>> band_levels_;
};

}  // namespace

void run_filter(const audio_filter::Denoise& denoise, const Passage& passage, std::span<float> out) {
    using audio_filter::Denoise;
    const int rate = passage.format.rate;
    const int channels = passage.format.channels;
    const auto frame_length = static_cast<int>(std::bit_floor(static_cast<unsigned>(std::max(rate / 25, 8))));
    const std::int64_t block = frame_length / frame_overlap * block_frames;
    const int listening = std::max(static_cast<int>(Denoise::listening * rate / static_cast<double>(block)), 2);
    const SampleRange heard{(window_holding(passage.wanted.begin - frame_length, block) - listening) * block,
                            (window_holding(passage.wanted.end, block) + listening + 1) * block + frame_length};
    const SampleRange wanted{passage.wanted.begin - heard.begin, passage.wanted.end - heard.begin};
    const auto lowest_gain = static_cast<float>(std::pow(10, -denoise.amount * Denoise::decibels_per_amount / 20));
    for (int channel = 0; channel < channels; ++channel) {
        const std::vector<float> samples =
            Spectrogram(passage.channel(channel, heard), frame_length).cleaned(wanted, listening, lowest_gain);
        for (std::int64_t at = 0; at < wanted.count(); ++at) {
            out[at * channels + channel] = samples[wanted.begin + at];
        }
    }
}

}  // namespace vidlang
