#include "backends/ffmpeg/probe/audio_facts.h"

#include <algorithm>

#include "backends/ffmpeg/libav/audio_frames.h"

namespace vidlang::ffmpeg {
namespace {

/// Whether a seek lands elsewhere than the timestamps after it say.
bool seeks_astray(const std::string& container, const std::string& codec) {
    return (container == "wav" && codec.starts_with("adpcm_")) ||
           (container == "ogg" && codec != "vorbis" && codec != "opus");
}

/// Judges by whether the last packets lie a whole number of frames after the first.
bool has_jitter(const AudioStream& audio, const AVStream& stream, const StreamScan& seen) {
    constexpr int shortest_usual_opus_frame = 480;
    const Rational tick = from_av(stream.time_base) * audio.rate;
    const bool one_size = audio.codec == "aac" || audio.codec.starts_with("mp") || audio.codec.ends_with("ac3");
    const int frame = one_size ? seen.decoder->frame_size : (audio.codec == "opus" ? shortest_usual_opus_frame : 0);
    if (frame <= 0) {
        // Without frames to count, rounded stamps stay rounded.
        return tick > 1 && audio.codec != "vorbis" && audio.codec != "flac";
    }
    return std::any_of(seen.tail.begin(), seen.tail.end(), [&](const Packet& packet) {
        if (stamp_of(*packet) == AV_NOPTS_VALUE) {
            return false;
        }
        const Rational samples = tick * stamp_of(*packet) - audio.start * audio.rate + audio.priming;
        return (samples - (samples / frame).round() * frame).abs() > std::max(tick, Rational(1)) * 2;
    });
}

int lossless_bits(const AVCodecContext& decoder) {
    const AVCodecDescriptor* codec = avcodec_descriptor_get(decoder.codec_id);
    // Codecs that can be either give integers only when they are lossless.
    const AVSampleFormat type = av_get_packed_sample_fmt(decoder.sample_fmt);
    if (codec == nullptr || (codec->props & AV_CODEC_PROP_LOSSLESS) == 0 ||
        ((codec->props & AV_CODEC_PROP_LOSSY) != 0 && type == AV_SAMPLE_FMT_FLT)) {
        return 0;
    }
    return decoder.bits_per_raw_sample > 0 ? decoder.bits_per_raw_sample : 8 * av_get_bytes_per_sample(type);
}

}  // namespace

AudioStream audio_facts(const Demuxer& input, int index, const StreamScan& seen) {
    const AVStream& stream = *input.format().streams[index];
    AudioStream audio{.index = index,
                      .ordinal = input.ordinal_of(index),
                      .codec = avcodec_get_name(stream.codecpar->codec_id),
                      .rate = seen.first->sample_rate,
                      .channels = seen.first->ch_layout.nb_channels,
                      .speakers = format_of(*seen.first).speakers,
                      .bits = lossless_bits(*seen.decoder),
                      .start = seen.start,
                      .end = seen.end(),
                      .priming = seen.priming > 0 ? seen.priming : stream.codecpar->initial_padding};
    const AVCodecParameters& codec = *stream.codecpar;
    audio.header.assign(codec.extradata, codec.extradata + codec.extradata_size);
    audio.counted = seen.spoilt_by_empty_packets || seeks_astray(input.container(), audio.codec);
    audio.jittery = has_jitter(audio, stream, seen);
    // WMA's decoder drops two frames, of which the file says nothing.
    if (audio.codec == "wmav1" || audio.codec == "wmav2") {
        audio.priming = 2 * std::int64_t{seen.first->nb_samples};
    }
    // An MP4 says where the closing padding starts only by its length.
    const Seconds declared = seen.start + from_av(stream.time_base) * std::max<std::int64_t>(stream.duration, 0);
    if (input.container() == "mov" && declared < audio.end && audio.end - declared < Seconds(2048, audio.rate)) {
        audio.end = declared;
    }
    return audio;
}

}  // namespace vidlang::ffmpeg
