#include "backends/ffmpeg/audio/sample_readers.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "backends/ffmpeg/libav/filter_graph.h"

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

SampleReader tone_reader(audio_source::Tone tone, AudioFormat format) {
    return [tone, format, spread = channel_matrix(1, format.channels)](std::span<float> samples) mutable {
        for (auto out = samples.begin(); out != samples.end(); ++tone.first) {
            const double turns = tone.hertz * static_cast<double>(tone.first) / format.rate;
            const double level =
                audio_source::Tone::amplitude * std::sin(2 * std::numbers::pi * (turns - std::floor(turns)));
            for (const std::vector<double>& weights : spread) {
                *out++ = static_cast<float>(level * weights[0]);
            }
        }
    };
}

SampleReader stretch_reader(const audio_source::Stretch& stretch, AudioFormat format,
                            const std::shared_ptr<MixContext>& context) {
    auto input = std::make_shared<Mixer>(*stretch.input, context);
    auto filter = std::make_shared<FilterGraph>(stretch_filters(stretch, format),
                                                std::vector<const AVFrame*>{new_audio_frame(format, 0).get()});
    // The input runs on in silence, which flushes the filters and pads the result in one.
    return from_blocks(
        [input, filter, format, stamp = std::int64_t{0}]() mutable {
            Frame result = filter->pull();
            while (!result) {
                Frame block = new_audio_frame(format, block_samples);
                block->pts = std::exchange(stamp, stamp + block_samples);
                input->read(samples_of(*block));
                filter->push(std::move(block));
                result = filter->pull();
            }
            return result;
        },
        stretch.skip * format.channels);
}

}  // namespace

std::string stretch_filters(const audio_source::Stretch& stretch, AudioFormat format) {
    // Pitch is a change of rate, whose change of tempo is then undone.
    const auto pitched_rate = std::clamp(std::llround(format.rate * stretch.pitch), 100LL, 100'000'000LL);

    // One atempo goes no lower than 0.5, and above 2 it drops sound instead of blending it.
    const double tempo = stretch.tempo * format.rate / static_cast<double>(pitched_rate);
    const auto passes = static_cast<int>(std::ceil(std::abs(std::log2(tempo)) - 1e-9));
    std::vector<std::string> steps(
        passes, fmt::format("atempo={:.12f}", std::max(0.5, std::pow(tempo, 1.0 / std::max(passes, 1)))));
    if (pitched_rate != format.rate) {
        // atempo moves sounds by up to a window, which is shortest in the result if it runs where the audio is slowest.
        steps.insert(stretch.pitch > 1 ? steps.end() : steps.begin(),
                     fmt::format("asetrate={},aresample={}", pitched_rate, format.rate));
    }
    steps.emplace_back("aformat=sample_fmts=flt");
    return chain(steps);
}

SampleReader make_sample_reader(const AudioClip& clip, AudioFormat format, const std::shared_ptr<MixContext>& context) {
    if (const auto* tone = std::get_if<audio_source::Tone>(&clip.source)) {
        return tone_reader(*tone, format);
    }
    if (const auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
        return stretch_reader(*stretch, format, context);
    }
    const auto& recording = std::get<audio_source::Recording>(clip.source);
    const std::shared_ptr<AudioDecoder> decoder =
        context->decoders.lease(recording.source, recording.stream, {recording.first, format.rate}, context->hooks);
    return recording.backwards ? backwards_reader(decoder, recording.first, clip.samples.count(), format)
                               : forwards_reader(decoder, recording.first, format);
}

}  // namespace vidlang::ffmpeg
