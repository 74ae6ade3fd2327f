#include "backends/ffmpeg/audio/voices.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include <fmt/format.h>

#include "backends/ffmpeg/libav/filter.h"

namespace vidlang::ffmpeg {
namespace {

constexpr int block_samples = 2048;

/// A voice from an endless supply of blocks of any size, without its first `skip` floats.
Voice from_blocks(std::function<Frame()> supply, std::int64_t skip) {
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

Voice forwards_voice(const std::shared_ptr<SoundDecoder>& decoder, std::int64_t first, SoundFormat format) {
    const SoundFormat own = decoder->format();
    // A resampler starts a little early, on an instant that both rates share, so that it lands on the right sample.
    const int common = std::gcd(own.rate, format.rate);
    const std::int64_t lead = own.rate == format.rate ? 0 : 64 * (1 + format.rate / own.rate);
    const std::int64_t periods = Rational(first - lead, format.rate / common).floor();
    auto converter = std::make_shared<SoundConverter>(own, AV_SAMPLE_FMT_FLT, format);
    return from_blocks(
        [decoder, converter, own, next = periods * (own.rate / common)]() mutable {
            const Frame block = new_sound(own, block_samples);
            decoder->read(std::exchange(next, next + block_samples), samples_of(*block));
            return converter->convert(*block);
        },
        (first - periods * (format.rate / common)) * format.channels);
}

/// Plays backwards by reading one stretch after another forwards.
Voice backwards_voice(const std::shared_ptr<SoundDecoder>& decoder, std::int64_t last, std::int64_t length,
                      SoundFormat format) {
    const auto count = static_cast<int>(std::min<std::int64_t>(length, std::int64_t{10} * format.rate));
    return from_blocks(
        [decoder, format, count, end = last + 1]() mutable {
            end -= count;
            Frame block = new_sound(format, count);
            const std::span<float> samples = samples_of(*block);
            forwards_voice(decoder, end, format)(samples);
            std::reverse(samples.begin(), samples.end());
            for (auto instant = samples.begin(); instant != samples.end(); instant += format.channels) {
                std::reverse(instant, instant + format.channels);
            }
            return block;
        },
        0);
}

Voice tone_voice(voice::Tone tone, SoundFormat format) {
    return [tone, format, spread = channel_matrix(1, format.channels)](std::span<float> samples) mutable {
        for (auto out = samples.begin(); out != samples.end(); ++tone.first) {
            const double turns = tone.hertz * static_cast<double>(tone.first) / format.rate;
            const double level = voice::Tone::amplitude * std::sin(2 * std::numbers::pi * (turns - std::floor(turns)));
            for (const std::vector<double>& weights : spread) {
                *out++ = static_cast<float>(level * weights[0]);
            }
        }
    };
}

Voice stretch_voice(const voice::Stretch& stretch, SoundFormat format, const std::shared_ptr<SoundRoom>& room) {
    auto input = std::make_shared<Mixer>(*stretch.input, room);
    auto filter = std::make_shared<Filter>(stretch_filters(stretch, format),
                                           std::vector<const AVFrame*>{new_sound(format, 0).get()});
    // The input runs on in silence, which flushes the filters and pads the result in one.
    return from_blocks(
        [input, filter, format, stamp = std::int64_t{0}]() mutable {
            Frame result = filter->pull();
            while (!result) {
                Frame block = new_sound(format, block_samples);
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

std::string stretch_filters(const voice::Stretch& stretch, SoundFormat format) {
    // Pitch is a change of rate, whose change of tempo is then undone.
    const auto pitched_rate = std::clamp(std::llround(format.rate * stretch.pitch), 100LL, 100'000'000LL);

    // One atempo goes no lower than 0.5, and above 2 it drops sound instead of blending it.
    const double tempo = stretch.tempo * format.rate / static_cast<double>(pitched_rate);
    const auto passes = static_cast<int>(std::ceil(std::abs(std::log2(tempo)) - 1e-9));
    std::vector<std::string> steps(
        passes, fmt::format("atempo={:.12f}", std::max(0.5, std::pow(tempo, 1.0 / std::max(passes, 1)))));
    if (pitched_rate != format.rate) {
        // atempo moves sounds by up to a window, which is shortest in the result if it runs where the sound is slowest.
        steps.insert(stretch.pitch > 1 ? steps.end() : steps.begin(),
                     fmt::format("asetrate={},aresample={}", pitched_rate, format.rate));
    }
    steps.emplace_back("aformat=sample_fmts=flt");
    return chain(steps);
}

Voice make_voice(const Strand& strand, SoundFormat format, const std::shared_ptr<SoundRoom>& room) {
    if (const auto* tone = std::get_if<voice::Tone>(&strand.voice)) {
        return tone_voice(*tone, format);
    }
    if (const auto* stretch = std::get_if<voice::Stretch>(&strand.voice)) {
        return stretch_voice(*stretch, format, room);
    }
    const auto& recording = std::get<voice::Recording>(strand.voice);
    const std::shared_ptr<SoundDecoder> decoder =
        room->decoders.lease(recording.source, recording.stream, {recording.first, format.rate}, room->hooks);
    return recording.backwards ? backwards_voice(decoder, recording.first, strand.samples.count(), format)
                               : forwards_voice(decoder, recording.first, format);
}

}  // namespace vidlang::ffmpeg
