#include "backends/ffmpeg/encode/sound_encoder.h"

#include <fmt/format.h>

#include "backends/ffmpeg/audio/mixer.h"

namespace vidlang::ffmpeg {
namespace {

const AVCodec& sound_codec(const RenderPlan& plan) {
    constexpr std::array names{"", "aac", "libopus", "libvorbis", "libmp3lame", "flac", "pcm_s16le"};
    const bool chosen = !plan.picture && !plan.encoding.encoder.empty();
    return encoder_named(chosen ? plan.encoding.encoder : names.at(static_cast<std::size_t>(plan.encoding.sound)),
                         AVMEDIA_TYPE_AUDIO);
}

std::vector<std::pair<const char*, std::string>> sound_options(const RenderPlan& plan) {
    const std::string_view name = sound_codec(plan).name;
    if (name == "libvorbis" && (plan.picture || !plan.encoding.bitrate)) {
        // Vorbis accepts only a narrow band of bit rates for each format, but any quality.
        return {{"flags", "+qscale"}, {"global_quality", std::to_string(6 * FF_QP2LAMBDA)}};
    }
    std::vector<std::pair<const char*, std::string>> options{
        {"b", std::to_string(std::int64_t{plan.encoding.sound_bitrate} * 1000)}};
    if (name == "aac") {
        // Several times faster than the default, whose gain is at far lower bit rates.
        options.emplace_back("aac_coder", "fast");
    }
    if (name == "aac" && plan.encoding.draft) {
        // A preview waits for the whole sound after every changed cut, and these tools take up to half of that time.
        for (const char* tool : {"aac_ms", "aac_is", "aac_pns", "aac_tns"}) {
            options.emplace_back(tool, "0");
        }
    }
    return options;
}

AVSampleFormat sample_type_for(const AVCodec& codec) {
    if (codec.sample_fmts == nullptr) {
        return AV_SAMPLE_FMT_S16;
    }
    for (const AVSampleFormat* type = codec.sample_fmts; *type != AV_SAMPLE_FMT_NONE; ++type) {
        if (*type == AV_SAMPLE_FMT_FLT || *type == AV_SAMPLE_FMT_FLTP) {
            return *type;
        }
    }
    return codec.sample_fmts[0];
}

}  // namespace

CodecContext open_sound_encoder(const RenderPlan& plan) {
    const AVCodec& codec = sound_codec(plan);
    const SoundFormat format = plan.sound->format;
    CodecContext encoder(allocated(avcodec_alloc_context3(&codec)));
    encoder->sample_rate = format.rate;
    encoder->time_base = {1, format.rate};
    encoder->ch_layout = layout_for(format.channels);
    encoder->sample_fmt = sample_type_for(codec);
    Options options;
    for (const auto& [key, value] : sound_options(plan)) {
        options.set(key, value);
    }
    open_encoder(*encoder, options);
    return encoder;
}

std::string describe_sound_encoder(const RenderPlan& plan) {
    std::string text = sound_codec(plan).name;
    for (const auto& [key, value] : sound_options(plan)) {
        text += fmt::format(" {}={}", key, value);
    }
    return text;
}

void encode_sound(const RenderPlan& plan, const ReadingHooks& hooks, const MixInspector& inspect,
                  const PacketSink& sink) {
    const SoundFormat format = plan.sound->format;
    const CodecContext encoder = open_sound_encoder(plan);
    Mixer mixer(*plan.sound, std::make_shared<SoundRoom>(SoundRoom{hooks}));
    SoundConverter converter(format, AV_SAMPLE_FMT_FLT, format, encoder->sample_fmt);
    const Frame block = new_sound(format, encoder->frame_size > 0 ? encoder->frame_size : 4096);
    for (std::int64_t position = 0; position < plan.sound->samples; position += block->nb_samples) {
        block->nb_samples = static_cast<int>(mixer.read(samples_of(*block)));
        inspect(samples_of(*block), position);
        const Frame converted = converter.convert(*block);
        converted->pts = position;
        encode(*encoder, converted.get(), sink);
    }
    encode(*encoder, nullptr, sink);
}

}  // namespace vidlang::ffmpeg
