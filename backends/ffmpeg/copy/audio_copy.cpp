#include "backends/ffmpeg/copy/audio_copy.h"

#include <algorithm>

#include "backends/ffmpeg/copy/lost_packets.h"
#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {
namespace {

/// Calls `visit` on each packet that the audio needs, stamped in samples. False if they leave a gap.
bool for_each_audio_packet(const AudioPlan& audio, StreamDemuxer& input, const PacketSink& visit) {
    const int rate = audio.format.rate;
    std::optional<std::int64_t> next;
    while (next.value_or(0) < audio.samples) {
        Packet packet = input.read();
        const Rational sample = packet ? input.time_of(stamp_of(*packet)) * rate : 0;
        // One frame of encoder delay is usual. More than a few come from an edit list, which players read unalike.
        if (!packet || !sample.is_whole() || (next ? sample != *next : sample > 0 || sample < -4096)) {
            return false;
        }
        const std::int64_t frame = 1024;
        packet->pts = sample.floor();
        packet->duration = std::min(frame, audio.samples - packet->pts);
        packet->flags = AV_PKT_FLAG_KEY;
        av_packet_free_side_data(packet.get());
        next = packet->pts + frame;
        visit(std::move(packet));
    }
    return true;
}

StreamDemuxer audio_input(const AudioPlan& audio) {
    const auto& recording = std::get<audio_source::Recording>(audio.clips.at(0).source);
    return {recording.source, recording.source->audio_streams[recording.stream].index};
}

}  // namespace

std::string audio_codec_obstacle(const Encoding& encoding, const AudioPlan& audio) {
    const auto& recording = std::get<audio_source::Recording>(audio.clips.at(0).source);
    const bool both_aac =
        encoding.audio == AudioCodec::aac && recording.source->audio_streams[recording.stream].codec == "aac";
    return both_aac && recording.source->container == "mov" ? "" : "only AAC from an MP4 or MOV is copied";
}

CodecParameters copyable_audio(const AudioPlan& audio) {
    StreamDemuxer input = audio_input(audio);
    if (!for_each_audio_packet(audio, input, [](Packet) {})) {
        return nullptr;
    }
    CodecParameters parameters(allocated(avcodec_parameters_alloc()));
    check(avcodec_parameters_copy(parameters.get(), input.stream().codecpar), "describe a stream");
    parameters->codec_tag = 0;
    parameters->frame_size = 1024;
    return parameters->sample_rate == audio.format.rate ? std::move(parameters) : nullptr;
}

void copy_audio(const AudioPlan& audio, const PacketSink& sink) {
    StreamDemuxer input = audio_input(audio);
    if (!for_each_audio_packet(audio, input, sink)) {
        refuse_lost_packets(*input.source());
    }
}

}  // namespace vidlang::ffmpeg
