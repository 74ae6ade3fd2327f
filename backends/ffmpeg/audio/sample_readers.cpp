#include "backends/ffmpeg/audio/sample_readers.h"

#include <algorithm>
#include <numeric>

#include "backends/core/samples/filtering.h"
#include "backends/core/samples/stretch.h"
#include "backends/core/samples/tone.h"

namespace vidlang::ffmpeg {
namespace {

constexpr int block_samples = 2048;

/// A reader from an endless supply of blocks of any size, without its first `skip` floats.
SampleReader from_blocks(std::function<Frame()> supply, std::int64_t skip) {
    struct State {
        std::function<Frame()> supply;
        std::int64_t skip;
        Frame block;
        std::span<float> unread;
    };
    return [state = std::make_shared<State>(State{std::move(supply), skip})](std::span<float> samples) {
        while (!samples.empty()) {
            if (state->unread.empty()) {
                state->block = state->supply();
                state->unread = samples_of(*state->block);
            }
            const std::size_t skipped = std::min<std::size_t>(state->skip, state->unread.size());
            state->skip -= static_cast<std::int64_t>(skipped);
            const std::size_t count = std::min(samples.size(), state->unread.size() - skipped);
            std::copy_n(state->unread.begin() + static_cast<std::ptrdiff_t>(skipped), count, samples.begin());
            state->unread = state->unread.subspan(skipped + count);
            samples = samples.subspan(count);
        }
    };
}

SampleReader forwards_reader(const std::shared_ptr<AudioDecoder>& decoder, std::int64_t first, AudioFormat format) {
    const AudioFormat own = decoder->format();
    // A resampler starts a little early, on an instant that both rates share, so that it lands on the right sample.
    const int common = std::gcd(own.rate, format.rate);
    const std::int64_t lead = own.rate == format.rate ? 0 : 64 * (1 + format.rate / own.rate);
    const std::int64_t periods = Rational(first - lead, format.rate / common).floor();
    auto converter = std::make_shared<AudioConverter>(own, AV_SAMPLE_FMT_FLT, format);
    return from_blocks(
        [decoder, converter, own, next = periods * (own.rate / common)]() mutable {
            const Frame block = new_audio_frame(own, block_samples);
            decoder->read(std::exchange(next, next + block_samples), samples_of(*block));
            return converter->convert(*block);
        },
        (first - periods * (format.rate / common)) * format.channels);
}

/// Plays backwards by reading one stretch after another forwards.
SampleReader backwards_reader(const std::shared_ptr<AudioDecoder>& decoder, std::int64_t last, std::int64_t length,
                              AudioFormat format) {
    const auto count = static_cast<int>(std::min<std::int64_t>(length, std::int64_t{10} * format.rate));
    return from_blocks(
        [decoder, format, count, end = last + 1]() mutable {
            end -= count;
            Frame block = new_audio_frame(format, count);
            const std::span<float> samples = samples_of(*block);
            forwards_reader(decoder, end, format)(samples);
            std::reverse(samples.begin(), samples.end());
            for (auto instant = samples.begin(); instant != samples.end(); instant += format.channels) {
                std::reverse(instant, instant + format.channels);
            }
            return block;
        },
        0);
}

}  // namespace

SampleReader make_sample_reader(const AudioClip& clip, AudioFormat format, const std::shared_ptr<MixContext>& context) {
    if (const auto* tone = std::get_if<audio_source::Tone>(&clip.source)) {
        return tone_reader(*tone, format);
    }
    if (const auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
        return stretch_reader(*stretch, [input = std::make_shared<Mixer>(*stretch->input, context)](
                                            std::span<float> samples) { input->read(samples); });
    }
    if (const auto* filtered = std::get_if<audio_source::Filtered>(&clip.source)) {
        return filter_reader(*filtered, clip.samples.count(),
                             [input = std::make_shared<Mixer>(*filtered->input, context)](std::span<float> samples) {
                                 input->read(samples);
                             });
    }
    const auto& recording = std::get<audio_source::Recording>(clip.source);
    const std::shared_ptr<AudioDecoder> decoder =
        context->decoders.lease(recording.source, recording.stream, {recording.first, format.rate}, context->hooks);
    return recording.backwards ? backwards_reader(decoder, recording.first, clip.samples.count(), format)
                               : forwards_reader(decoder, recording.first, format);
}

}  // namespace vidlang::ffmpeg
