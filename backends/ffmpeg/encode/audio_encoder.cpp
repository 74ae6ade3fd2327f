#include "backends/ffmpeg/encode/audio_encoder.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/audio_framing.h"
#include "backends/core/samples/dither.h"
#include "backends/ffmpeg/audio/mixer.h"
#include "backends/ffmpeg/libav/versions.h"

namespace vidlang::ffmpeg {
namespace {

const AVCodec& audio_codec(const Encoding& encoding) {
    if (encoding.video == VideoCodec::none && !encoding.encoder.empty()) {
        return encoder_named(encoding.encoder, AVMEDIA_TYPE_AUDIO);
    }
    constexpr std::array names{"", "aac", "libopus", "libvorbis", "libmp3lame", "flac", "", "ac3"};
    return encoder_named(encoding.audio == AudioCodec::pcm ? fmt::format("pcm_s{}le", encoding.audio_bits)
                                                           : names.at(static_cast<std::size_t>(encoding.audio)),
                         AVMEDIA_TYPE_AUDIO);
}

std::vector<std::pair<const char*, std::string>> audio_options(const Encoding& encoding, AudioFormat format) {
    const std::string_view name = audio_codec(encoding).name;
    if (name == "libvorbis" && !encoding.audio_bitrate) {
        // Vorbis accepts only a narrow band of bit rates for each format, but any quality.
        return {{"flags", "+qscale"}, {"global_quality", std::to_string(6 * FF_QP2LAMBDA)}};
    }
    std::vector<std::pair<const char*, std::string>> options{
        {"b", std::to_string(std::int64_t{audio_bitrate(encoding, format)} * 1000)}};
    if (name == "libopus" && (format.channels == 5 || format.channels == 7)) {
        // With its default, FFmpeg puts the channels of these two layouts on the wrong speakers.
        options.emplace_back("mapping_family", "1");
    }
    if (name == "aac") {
        // Several times faster than the default, whose gain is at far lower bit rates.
        options.emplace_back("aac_coder", "fast");
    }
    if (name == "aac" && encoding.draft) {
        // A preview waits for the whole audio after every changed cut, and these tools take up to half of that time.
        for (const char* tool : {"aac_ms", "aac_is", "aac_pns", "aac_tns"}) {
            options.emplace_back(tool, "0");
        }
    }
    return options;
}

AVSampleFormat sample_type_for(const AVCodec& codec, int bits) {
    const std::vector<AVSampleFormat> types = sample_formats_of(codec);
    if (types.empty()) {
        return AV_SAMPLE_FMT_S16;
    }
    for (const AVSampleFormat type : types) {
        if (type == AV_SAMPLE_FMT_FLT || type == AV_SAMPLE_FMT_FLTP || (bits > 16 && type == AV_SAMPLE_FMT_S32)) {
            return type;
        }
    }
    return types.front();
}

CodecContext open_audio_encoder(const Encoding& encoding, AudioFormat format) {
    const AVCodec& codec = audio_codec(encoding);
    CodecContext encoder(allocated(avcodec_alloc_context3(&codec)));
    encoder->sample_rate = format.rate;
    encoder->time_base = {1, format.rate};
    encoder->ch_layout = layout_for(format.layout());
    encoder->sample_fmt = sample_type_for(codec, encoding.audio_bits);
    if (codec.id == AV_CODEC_ID_FLAC) {
        encoder->bits_per_raw_sample = encoding.audio_bits;
    }
    Options options;
    for (const auto& [key, value] : audio_options(encoding, format)) {
        options.set(key, value);
    }
    open_encoder(*encoder, options);
    return encoder;
}

}  // namespace

CodecParameters audio_parameters(const Encoding& encoding, AudioFormat format) {
    CodecParameters parameters = parameters_of(*open_audio_encoder(encoding, format));
    if (plays_whole_frames(encoding)) {
        parameters->initial_padding = 0;
    }
    return parameters;
}

std::string describe_audio_encoder(const Encoding& encoding, AudioFormat format) {
    std::string text = audio_codec(encoding).name;
    for (const auto& [key, value] : audio_options(encoding, format)) {
        text += fmt::format(" {}={}", key, value);
    }
    return text;
}

void encode_audio(const Encoding& encoding, const AudioRun& run, const ReadingHooks& hooks, const MixInspector& inspect,
                  const PacketSink& sink) {
    const AudioPlan& audio = run.input;
    const AudioFormat format = audio.format;
    const CodecContext encoder = open_audio_encoder(encoding, format);
    const bool is_mp3_in_mp4 = encoding.audio == AudioCodec::mp3 && is_mp4_family(encoding.container);
    std::int64_t due = run.start - encoder->initial_padding;
    const PacketSink keep = [&](Packet packet) {
        if (is_mp3_in_mp4) {
            // LAME's last frames get wrong stamps and may be pure padding, and MP4 plays whatever the stamps say.
            packet->pts = std::exchange(due, due + encoder->frame_size);
            packet->duration = std::min(due, run.start + audio.samples) - packet->pts;
            if (packet->duration <= 0) {
                return;
            }
        }
        if (packet->size == 0) {
            // FLAC's last holds only its finished header.
            sink(std::move(packet));
        } else if (packet->pts >= run.kept.begin && packet->pts < run.kept.end) {
            packet->duration = std::min(packet->pts + packet->duration, run.kept.end) - packet->pts;
            sink(std::move(packet));
        }
    };
    Mixer mixer(audio, std::make_shared<MixContext>(MixContext{hooks}));
    AudioConverter converter(format, AV_SAMPLE_FMT_FLT, format, encoder->sample_fmt);
    const Frame block = new_audio_frame(format, encoder->frame_size > 0 ? encoder->frame_size : 4096);
    for (std::int64_t position = 0; position < audio.samples; position += block->nb_samples) {
        block->nb_samples = static_cast<int>(mixer.read(samples_of(*block)));
        inspect(samples_of(*block), position);
        dither(samples_of(*block), audio.dither_bits, position * format.channels);
        const Frame converted = converter.convert(*block);
        converted->pts = run.start + position;
        encode(*encoder, converted.get(), keep);
    }
    encode(*encoder, nullptr, keep);
}

}  // namespace vidlang::ffmpeg
