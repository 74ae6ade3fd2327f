#include "backends/ffmpeg/probe/stream_scan.h"

#include <algorithm>

extern "C" {
#include <libavutil/intreadwrite.h>
}

namespace vidlang::ffmpeg {
namespace {

constexpr std::int64_t small_file_bytes = 16 << 20;
constexpr std::size_t head_frames = 200;
/// More than any codec holds back for reordering.
constexpr std::size_t reordered_frames = 17;
constexpr std::size_t tail_packets = 4;

bool is_video(const StreamScan& stream) {
    return stream.decoder->codec_type == AVMEDIA_TYPE_VIDEO;
}

/// Null when the decoder has nothing more for now. Damage is not the scan's concern.
Frame next_frame(AVCodecContext& decoder) {
    Frame frame = new_frame();
    return receive_frame(decoder, *frame, [] {}) ? std::move(frame) : nullptr;
}

class Scanner {
public:
    Scanner(Demuxer& input, const std::vector<int>& streams) : input_(&input) {
        for (const int index : streams) {
            if (CodecContext decoder = open_decoder(*input.format().streams[index], 1)) {
                decoder->apply_cropping = 0;
                found_.streams[index].decoder = std::move(decoder);
            }
        }
    }

    FileScan run() && {
        const AVFormatContext& format = input_->format();
        // An MP3's length is a guess, and seeking in one reads it through anyway.
        const bool seekable = declared_end() > 0 && format.duration_estimation_method != AVFMT_DURATION_FROM_BITRATE &&
                              input_->container() != "mp3";
        found_.whole = read_head(!seekable || avio_size(format.pb) < small_file_bytes);
        if (!found_.whole) {
            read_tail();
        }
        for (auto& [index, stream] : found_.streams) {
            finish(stream, *format.streams[index]);
        }
        return std::move(found_);
    }

private:
    Seconds declared_end() const {
        const AVFormatContext& format = input_->format();
        Seconds end = format.duration > 0 ? Seconds(format.duration, AV_TIME_BASE) : 0;
        end += format.start_time != AV_NOPTS_VALUE ? Seconds(format.start_time, AV_TIME_BASE) : 0;
        for (const auto& [index, stream] : found_.streams) {
            const AVStream& declared = *format.streams[index];
            end = std::max(end, from_av(declared.time_base) * std::max<std::int64_t>(declared.duration, 0));
        }
        return end;
    }

    /// True if it reached the end.
    bool read_head(bool to_the_end) {
        const auto has_enough = [](const auto& entry) {
            const StreamScan& stream = entry.second;
            return stream.first && (!is_video(stream) || stream.stamps.size() >= head_frames);
        };
        while (to_the_end || !std::all_of(found_.streams.begin(), found_.streams.end(), has_enough)) {
            Packet packet = input_->read();
            if (!packet) {
                return true;
            }
            note(std::move(packet), true);
        }
        return false;
    }

    void read_tail() {
        const auto is_seen = [](const auto& entry) { return entry.second.last.has_value(); };
        for (auto& [index, stream] : found_.streams) {
            stream.last.reset();
        }
        // A stream that ends early, or a header that claims too much, needs a look further back.
        for (Seconds margin = 2;; margin = margin * 8) {
            const Seconds from = std::max(declared_end() - margin, Seconds(0));
            if (!input_->seek(found_.streams.begin()->first, from) && from > 0) {
                continue;
            }
            while (Packet packet = input_->read()) {
                note(std::move(packet), false);
            }
            if (from == 0 || std::all_of(found_.streams.begin(), found_.streams.end(), is_seen)) {
                return;
            }
        }
    }

    void note(Packet packet, bool in_head) {
        const auto entry = found_.streams.find(packet->stream_index);
        if (entry == found_.streams.end()) {
            return;
        }
        StreamScan& stream = entry->second;
        if (packet->size == 0 && stream.decoder->codec_id == AV_CODEC_ID_VORBIS && input_->container() == "ogg") {
            stream.spoilt_by_empty_packets = true;
        }
        if (av_packet_get_side_data(packet.get(), AV_PKT_DATA_ENCRYPTION_INFO, nullptr) != nullptr) {
            stream.encrypted = true;
        }
        if (!stream.first && packet->size > 0) {
            decode_first(stream, packet.get());
        }
        // Theora stores a repeated frame as an empty packet, which no decoder gives a frame for.
        const bool repeats = packet->size == 0 && stream.decoder->codec_id == AV_CODEC_ID_THEORA;
        if (repeats || (packet->flags & AV_PKT_FLAG_DISCARD) != 0) {
            return;
        }
        const Rational tick = from_av(stream.decoder->pkt_timebase);
        const std::int64_t stamp = stamp_of(*packet);
        const Seconds time = stamp != AV_NOPTS_VALUE ? tick * stamp : stream.end();
        if (!stream.last || time >= *stream.last) {
            stream.last = time;
            stream.last_length = tick * std::max<std::int64_t>(packet->duration, 0);
        }
        if (is_video(stream) && in_head) {
            stream.stamps.push_back(time);
        } else if (!is_video(stream) && packet->size > 0) {
            stream.tail.push_back(std::move(packet));
            if (stream.tail.size() > tail_packets) {
                stream.tail.pop_front();
            }
        }
    }

    /// A null packet drains the decoder.
    void decode_first(StreamScan& stream, const AVPacket* packet) {
        AVCodecContext& decoder = *stream.decoder;
        const std::uint8_t* skip =
            packet != nullptr ? av_packet_get_side_data(packet, AV_PKT_DATA_SKIP_SAMPLES, nullptr) : nullptr;
        if (skip != nullptr && stream.priming == 0) {
            stream.priming = AV_RL32(skip);
        }
        // Output is asked for even after a failure: a decoder that is left holding input refuses all that follows.
        send_packet(decoder, packet);
        stream.first = next_frame(decoder);
        if (stream.first) {
            const std::int64_t stamp = stamp_of(*stream.first, decoder, input_->container());
            const Seconds earliest =
                stream.stamps.empty() ? 0 : *std::min_element(stream.stamps.begin(), stream.stamps.end());
            stream.start = stamp != AV_NOPTS_VALUE ? from_av(decoder.pkt_timebase) * stamp : earliest;
        }
    }

    void finish(StreamScan& stream, const AVStream& declared) {
        if (!stream.first) {
            decode_first(stream, nullptr);
        }
        if (stream.spoilt_by_empty_packets) {
            stream.last = stream.start = std::max(stream.start, Seconds(0));
            stream.last_length = from_av(declared.time_base) * std::max<std::int64_t>(declared.duration, 0);
            return;
        }
        if (!is_video(stream)) {
            decode_tail(stream);
            return;
        }
        std::sort(stream.stamps.begin(), stream.stamps.end());
        if (!found_.whole && stream.stamps.size() > reordered_frames) {
            stream.stamps.resize(stream.stamps.size() - reordered_frames);
        }
        std::erase_if(stream.stamps, [&](Seconds stamp) { return stamp < stream.start; });
    }

    /// Containers mark a sound's closing padding in several ways, and the decoder knows them all.
    static void decode_tail(StreamScan& stream) {
        AVCodecContext& decoder = *stream.decoder;
        avcodec_flush_buffers(&decoder);
        for (const Packet& packet : stream.tail) {
            const bool accepted = send_packet(decoder, packet.get());
            while (const Frame frame = accepted ? next_frame(decoder) : nullptr) {
                if (frame->pts != AV_NOPTS_VALUE && frame->sample_rate > 0) {
                    stream.last = from_av(decoder.pkt_timebase) * frame->pts;
                    stream.last_length = Seconds(frame->nb_samples, frame->sample_rate);
                }
            }
        }
    }

    Demuxer* input_;
    FileScan found_;
};

}  // namespace

FileScan scan_streams(Demuxer& input, const std::vector<int>& streams) {
    return Scanner(input, streams).run();
}

}  // namespace vidlang::ffmpeg
