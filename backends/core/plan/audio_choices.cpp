#include "backends/core/plan/audio_choices.h"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/plan/audio_codecs.h"

namespace vidlang {
namespace {

[[noreturn]] void refuse_audio(const std::string& message, const std::string& hint) {
    throw Fault(FaultKind::bad_export, message, hint);
}

bool is_listed(const std::vector<int>& values, int value) {
    return std::find(values.begin(), values.end(), value) != values.end();
}

/// The default first. `encoding` still has it.
std::vector<AudioCodec> held_codecs(const Encoding& encoding) {
    std::vector<AudioCodec> codecs = other_audio_codecs(encoding.container);
    codecs.insert(codecs.begin(), encoding.audio);
    return codecs;
}

AudioCodec named_audio_codec(const Encoding& encoding, const std::string& name) {
    std::vector<const char*> names;
    for (const AudioCodec codec : held_codecs(encoding)) {
        if (name == name_of(codec)) {
            return codec;
        }
        names.push_back(name_of(codec));
    }
    refuse_audio(fmt::format("{} audio cannot be written to a `.{}` file", name, name_of(encoding.container)),
                 fmt::format("`audio_codec:` can be {} there; `.mkv` takes them all", fmt::join(names, ", ")));
}

void refuse_options_without_audio(Container container, const AudioOptions& options) {
    const std::array<std::pair<bool, const char*>, 6> given{{{options.codec.has_value(), "audio_codec"},
                                                             {options.bitrate.has_value(), "audio_bitrate"},
                                                             {options.sample_rate.has_value(), "sample_rate"},
                                                             {options.channels.has_value(), "channels"},
                                                             {options.bits.has_value(), "bits"},
                                                             {options.declick.has_value(), "declick"}}};
    for (const auto& [is_given, name] : given) {
        if (is_given) {
            refuse_audio(
                fmt::format("`{}:` means nothing for a `.{}` file, which holds no audio", name, name_of(container)),
                "leave it out, or export to a format such as `.mp4`");
        }
    }
}

using Refusal = std::pair<std::string, std::string>;

/// The message and hint for the first option that the codec cannot follow, whatever the audio is.
std::optional<Refusal> misfit_of(AudioCodec codec, const AudioOptions& options) {
    const char* name = name_of(codec);
    const std::vector<int> rates = sample_rates_of(codec);
    const std::vector<int> depths = depths_of(codec);
    if (options.bitrate && is_lossless(codec)) {
        return Refusal{fmt::format("`audio_bitrate:` means nothing for {}, which is lossless", name),
                       "leave it out, or choose a lossy codec such as aac or opus"};
    }
    if (options.bits && depths.empty()) {
        return Refusal{fmt::format("`bits:` means nothing for {}, which is lossy", name),
                       "leave it out, or write pcm or flac: `.wav` and `.flac` hold them, and so do `.mov` (pcm) and "
                       "`.mkv` with `audio_codec:`"};
    }
    if (options.bits && !is_listed(depths, *options.bits)) {
        return Refusal{fmt::format("{} cannot be written in {} bits", name, *options.bits),
                       fmt::format("`bits:` can be {}", fmt::join(depths, ", "))};
    }
    if (options.sample_rate && !rates.empty() && !is_listed(rates, *options.sample_rate)) {
        return Refusal{fmt::format("{} cannot be written at {} Hz", name, *options.sample_rate),
                       fmt::format("`sample_rate:` can be {}; pcm and flac take any", fmt::join(rates, ", "))};
    }
    if (options.sample_rate > 65'535 && codec == AudioCodec::flac && *options.sample_rate % 10 != 0) {
        return Refusal{fmt::format("flac cannot be written at {} Hz", *options.sample_rate),
                       "above 65535, `sample_rate:` must be a multiple of 10; pcm takes any"};
    }
    const int most = nearest_audio_format({.channels = options.channels.value_or(1)}, codec).channels;
    if (options.channels && most != *options.channels) {
        return Refusal{fmt::format("{} cannot hold {} channels", name, *options.channels),
                       fmt::format("`channels:` can be up to {}; opus, flac and pcm hold 8", most)};
    }
    return std::nullopt;
}

}  // namespace

void choose_audio_encoding(Encoding& encoding, const ExportOptions& options) {
    const AudioOptions& audio = options.audio;
    if (encoding.audio == AudioCodec::none) {
        refuse_options_without_audio(encoding.container, audio);
        return;
    }
    if (audio.codec) {
        encoding.audio = named_audio_codec(encoding, *audio.codec);
    }
    // The codec that will have to fit is not known until the source is.
    const bool follows_source = options.codec == source_codec && !audio.codec;
    if (const std::optional<Refusal> refusal = follows_source ? std::nullopt : misfit_of(encoding.audio, audio)) {
        refuse_audio(refusal->first, refusal->second);
    }
    if (audio.bitrate && options.bitrate && encoding.video == VideoCodec::none) {
        refuse_audio("`bitrate:` and `audio_bitrate:` both set the audio's bit rate", "keep one of them");
    }
    encoding.audio_bitrate = audio.bitrate;
    encoding.audio_bits = audio.bits.value_or(encoding.audio_bits);
}

void follow_source_audio(Encoding& encoding, const ExportOptions& options, const AudioStream* source) {
    if (source != nullptr && !options.audio.codec) {
        AudioOptions asked = options.audio;
        asked.bitrate = encoding.audio_bitrate;
        const std::string name = source->codec.starts_with("pcm_") ? name_of(AudioCodec::pcm) : source->codec;
        for (const AudioCodec codec : held_codecs(encoding)) {
            encoding.audio = name == name_of(codec) && !misfit_of(codec, asked) ? codec : encoding.audio;
        }
    }
    if (const std::optional<Refusal> refusal = misfit_of(encoding.audio, options.audio)) {
        refuse_audio(refusal->first, refusal->second);
    }
    const std::vector<int> depths = depths_of(encoding.audio);
    if (source != nullptr && !options.audio.bits && !depths.empty()) {
        encoding.audio_bits = *std::lower_bound(depths.begin(), std::prev(depths.end()), source->bits);
    }
}

void check_audio_bitrate(const Encoding& encoding, const ExportOptions& options, AudioFormat format) {
    const bool named_encoder = encoding.video == VideoCodec::none && !encoding.encoder.empty();
    if (!encoding.audio_bitrate || named_encoder) {
        return;
    }
    const BitrateRange range = bitrate_range(encoding.audio, format);
    BitrateRange allowed = range;
    if (!options.audio.bitrate && (encoding.audio == AudioCodec::aac || encoding.audio == AudioCodec::mp3)) {
        // One `bitrate:` has always served sources of any sample rate, for which these encoders take the nearest.
        format.rate = sample_rates_of(encoding.audio).front();
        allowed.least = bitrate_range(encoding.audio, format).least;
        allowed.most = bitrate_range(encoding.audio, {sample_rates_of(encoding.audio).back(), format.channels}).most;
    }
    if (*encoding.audio_bitrate < allowed.least || *encoding.audio_bitrate > allowed.most) {
        refuse_audio(fmt::format("`{}:` goes from {} to {} kbit/s for this {} audio, not {}",
                                 options.audio.bitrate ? "audio_bitrate" : "bitrate", range.least, range.most,
                                 name_of(encoding.audio), *encoding.audio_bitrate),
                     *encoding.audio_bitrate > 8000 ? "it counts in thousands: 128 is 128 kbit/s"
                                                    : "the range depends on the sample rate and the channels");
    }
}

}  // namespace vidlang
