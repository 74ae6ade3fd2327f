#include "backends/ffmpeg/copy/video_copier.h"

#include "backends/ffmpeg/copy/lost_packets.h"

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
    if (source->container != "mov" && source->container != "matroska") {
        return "only MP4, MOV and MKV sources are copied";
    }
    open(source);
    const AVCodecParameters& stream = *input_->stream().codecpar;
    return bitstream_->admit(*source, bytes_of(stream.extradata, stream.extradata_size));
}

CodedFrame VideoCopier::coded_frame(const AVPacket& packet) const {
    const auto [keyframe, intact] = bitstream_->classify(*input_->source(), bytes_of(packet));
    return {start_of(packet), keyframe,
            intact && packet.pts != AV_NOPTS_VALUE && (packet.flags & AV_PKT_FLAG_CORRUPT) == 0};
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
        if (from_start || (packet && (packet->flags & AV_PKT_FLAG_KEY) != 0 && start_of(*packet) <= time)) {
            return packet;
        }
    }
}

std::vector<CodedFrame> VideoCopier::index(const SourcePtr& source, Seconds from, Seconds to) {
    // Codecs hold back at most 16 frames, so after that many later ones in a row no earlier one can follow.
    constexpr int deepest_reordering = 16;
    std::vector<CodedFrame> frames;
    int later = 0;
    for (Packet packet = seek(source, from); packet && later <= deepest_reordering; packet = input_->read()) {
        frames.push_back(coded_frame(*packet));
        later = frames.back().start > to ? later + 1 : 0;
    }
    return frames;
}

void VideoCopier::copy(const Copy& copy, const PacketSink& sink) {
    Packet packet = seek(copy.source, copy.start);
    while (packet && start_of(*packet) != copy.start) {
        packet = input_->read();
    }
    for (std::int64_t k = 0; k < copy.frames.count(); ++k, packet = input_->read()) {
        const CodedFrame frame = packet ? coded_frame(*packet) : CodedFrame{.intact = false};
        if (!frame.intact) {
            refuse_lost_packets(*copy.source);
        }
        Packet copied = new_packet(bitstream_->copied_sample(bytes_of(*packet)));
        copied->pts = copy.frame_showing(frame.start);
        copied->flags = frame.keyframe ? AV_PKT_FLAG_KEY : 0;
        sink(std::move(copied));
    }
    check_unchanged(*copy.source);
}

}  // namespace vidlang::ffmpeg
