#include "backends/ffmpeg/copy/video_copier.h"

#include <algorithm>

#include "backends/ffmpeg/copy/lost_packets.h"
#include "backends/ffmpeg/copy/transport_damage.h"

namespace vidlang::ffmpeg {

void VideoCopier::open(const SourcePtr& source) {
    if (!input_ || input_->source() != source) {
        input_.emplace(source, source->video->index);
    }
}

std::string VideoCopier::admit(const SourcePtr& source) {
    if (!source->video->copy_obstacle.empty()) {
        return source->video->copy_obstacle;
    }
    if (!bitstream_) {
        return source->video->codec + " is never copied";
    }
    const std::string& container = source->container;
    if (container != "mov" && container != "matroska" && container != "mpegts" && container != "mxf" &&
        container != "flv") {
        return "only MP4, MOV, MKV, WebM, MPEG-TS, MXF and FLV sources are copied";
    }
    if (!source->clock_jumps.empty()) {
        return "the source's clock jumps";
    }
    const Packet first = seek(source, 0);
    const AVCodecParameters& stream = *input_->stream().codecpar;
    return bitstream_->admit(*source, {bytes_of(stream.extradata, stream.extradata_size),
                                       first ? bytes_of(*first) : std::string_view(), stream.codec_tag});
}

CodedFrame VideoCopier::coded_frame(const AVPacket& packet) const {
    CodedFrame frame = bitstream_->classify(*input_->source(), bytes_of(packet));
    frame.start = start_of(packet);
    frame.intact = frame.intact && packet.pts != AV_NOPTS_VALUE &&
                   (packet.flags & (AV_PKT_FLAG_CORRUPT | AV_PKT_FLAG_DISCARD)) == 0;
    return frame;
}

Seconds VideoCopier::start_of(const AVPacket& packet) const {
    const std::int64_t stamp = stamp_of(packet);
    return input_->source()->video->frame_start(input_->time_of(stamp == AV_NOPTS_VALUE ? 0 : stamp));
}

Packet VideoCopier::seek(const SourcePtr& source, Seconds time) {
    open(source);
    for (Seconds margin = 0;; margin = margin * 4 + 1) {
        const bool from_start = !input_->seek(time - margin);
        Packet packet = input_->read();
        // A transport stream has no index, and lands between keyframes.
        while (!from_start && packet && (packet->flags & AV_PKT_FLAG_KEY) == 0 && start_of(*packet) <= time) {
            packet = input_->read();
        }
        if (from_start || (packet && (packet->flags & AV_PKT_FLAG_KEY) != 0 && start_of(*packet) <= time)) {
            return packet;
        }
    }
}

std::vector<CodedFrame> VideoCopier::index(const SourcePtr& source, Seconds from, Seconds to) {
    // Codecs hold back at most 16 frames, so after that many later ones in a row no earlier one can follow.
    constexpr int deepest_reordering = 16;
    std::vector<CodedFrame> frames;
    std::optional<TransportDamage> damage;
    if (source->container == "mpegts") {
        damage.emplace(source->path);
    }
    int later = 0;
    Packet packet = seek(source, from);
    for (; packet && later <= deepest_reordering; packet = input_->read()) {
        CodedFrame frame = coded_frame(*packet);
        later = frame.start > to ? later + 1 : 0;
        if (damage && damage->lies_before(*packet)) {
            frames.back().intact = frame.intact = false;
        }
        frames.push_back(frame);
    }
    if (damage && !packet && !frames.empty()) {
        // Nothing says how long the last frame is, and recordings stop anywhere.
        frames.back().intact = false;
    }
    return frames;
}

void VideoCopier::copy(const Copy& copy, int ticks, const PacketSink& sink) {
    Packet packet = seek(copy.source, copy.start);
    while (packet && start_of(*packet) != copy.start) {
        packet = input_->read();
    }
    for (std::int64_t k = 0; k < copy.packets + copy.skipped; ++k, packet = input_->read()) {
        if (k > 0 && k <= copy.skipped) {
            continue;
        }
        const CodedFrame frame = packet ? coded_frame(*packet) : CodedFrame{.intact = false};
        if (!frame.intact) {
            refuse_lost_packets(*copy.source);
        }
        Packet copied =
            new_packet(bitstream_->copied_sample(*copy.source, bytes_of(*packet), k == 0 && copy.frames.begin > 0));
        copied->pts = (copy.position_of(frame.start) * ticks).round();
        const std::int64_t left = copy.frames.count() * ticks - copied->pts;
        copied->duration = frame.start == copy.last_start ? left : std::min<std::int64_t>(left, ticks);
        copied->flags = frame.keyframe ? AV_PKT_FLAG_KEY : 0;
        sink(std::move(copied));
    }
    check_unchanged(*copy.source);
}

}  // namespace vidlang::ffmpeg
