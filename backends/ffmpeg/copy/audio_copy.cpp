#include "backends/ffmpeg/copy/audio_copy.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "backends/core/plan/audio_framing.h"
#include "backends/ffmpeg/copy/audio_packets.h"
#include "backends/ffmpeg/copy/lost_packets.h"
#include "backends/ffmpeg/decode/audio_decoder.h"
#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {
namespace {

const audio_source::Recording& only_recording(const AudioPlan& audio) {
    return std::get<audio_source::Recording>(audio.clips.at(0).source);
}

/// Tells a Matroska muxer how many samples of the last Opus packet are not to be heard.
void discard_end(AVPacket& packet, std::int64_t samples) {
    constexpr std::size_t skip_bytes = 10;
    std::uint8_t* skip = allocated(av_packet_new_side_data(&packet, AV_PKT_DATA_SKIP_SAMPLES, skip_bytes));
    std::fill_n(skip, skip_bytes, 0);
    skip[4] = static_cast<std::uint8_t>(samples);
    skip[5] = static_cast<std::uint8_t>(samples >> 8);
}

/// Reads the packets that one range of a source needs.
class AudioRangeReader {
public:
    AudioRangeReader(const Encoding& encoding, const AudioPlan& audio)
        : facts_(&only_recording(audio).source->audio_streams[only_recording(audio).stream]),
          input_(only_recording(audio).source, facts_->index),
          first_(only_recording(audio).first),
          samples_(audio.samples),
          pre_roll_(plays_whole_frames(encoding) ? 0 : copy_pre_roll),
          origin_((facts_->start * facts_->rate).round() - facts_->priming),
          tick_((from_av(input_.stream().time_base) * facts_->rate).floor()) {}

    /// Calls `visit` on each, stamped in samples of the range. False as soon as one cannot be copied.
    bool read_all(const PacketSink& visit) {
        // The decoder plays on through this much, and so does a copy.
        const std::int64_t jitter = audio_jitter(facts_->rate);
        std::optional<std::int64_t> next;
        for (Packet packet = seek(); next.value_or(first_) < first_ + samples_; packet = input_.read()) {
            const std::optional<AudioPacket> parsed = packet ? parse(*packet) : std::nullopt;
            if (!parsed) {
                return false;
            }
            const std::int64_t place = next.value_or(exact_place(*packet, parsed->samples));
            if (std::abs(stamped_place(*packet) - place) > jitter) {
                return false;
            }
            next = place + parsed->samples;
            if (*next > first_ - pre_roll_) {
                if (!continues(*parsed, place)) {
                    return false;
                }
                visit(stamped(*parsed, place - first_));
            }
        }
        return true;
    }

    /// After `read_all`.
    CodecParameters parameters() const {
        CodecParameters parameters(allocated(avcodec_parameters_alloc()));
        check(avcodec_parameters_copy(parameters.get(), input_.stream().codecpar), "describe a stream");
        parameters->codec_tag = 0;
        parameters->frame_size = frame_;
        parameters->initial_padding = is_opus() ? static_cast<int>(facts_->priming) : 0;
        if (is_adts()) {
            set_extradata(*parameters, settings_.value());
        }
        return parameters->sample_rate == facts_->rate ? std::move(parameters) : nullptr;
    }

    const Source& source() const { return *input_.source(); }

private:
    bool is_adts() const { return facts_->codec == "aac" && facts_->header.empty(); }
    bool is_opus() const { return facts_->codec == "opus"; }

    std::optional<AudioPacket> parse(const AVPacket& packet) const {
        const bool sound = stamp_of(packet) != AV_NOPTS_VALUE && (packet.flags & AV_PKT_FLAG_CORRUPT) == 0 &&
                           av_packet_get_side_data(&packet, AV_PKT_DATA_NEW_EXTRADATA, nullptr) == nullptr;
        return sound ? parse_audio_packet(facts_->codec, bytes_of(packet), is_adts()) : std::nullopt;
    }

    std::int64_t stamped_place(const AVPacket& packet) const {
        return (input_.time_of(stamp_of(packet)) * facts_->rate).round();
    }

    /// As the decoder has it: where stamps are coarser than samples, the size of the frames tells.
    std::int64_t exact_place(const AVPacket& packet, int frame) const {
        const std::int64_t stamp = stamped_place(packet);
        const std::int64_t counted = origin_ + Rational(stamp - origin_, frame).round() * frame;
        return tick_ > 1 && std::abs(counted - stamp) <= 2 * tick_ ? counted : stamp;
    }

    /// Gives a packet that starts before the pre-roll, or else the stream's first.
    Packet seek() {
        const std::int64_t wanted = first_ - pre_roll_ - 2 * tick_;
        for (Seconds margin = audio_warm_up(facts_->rate);; margin = margin * 4) {
            const Seconds time = Seconds(first_, facts_->rate) - margin;
            const bool from_start = !input_.seek(time > facts_->start ? time : 0);
            Packet packet = input_.read();
            if (from_start || (packet && parse(*packet) && stamped_place(*packet) <= wanted)) {
                return packet;
            }
        }
    }

    /// Whether the packet can open the copy, or else keeps the settings of the one that did.
    bool continues(const AudioPacket& packet, std::int64_t place) {
        if (settings_) {
            return packet.settings == *settings_;
        }
        settings_ = packet.settings;
        frame_ = packet.samples;
        if (is_opus()) {
            return place == first_ - facts_->priming;
        }
        return pre_roll_ > 0 ? place <= first_ : place == first_;
    }

    Packet stamped(const AudioPacket& parsed, std::int64_t stamp) const {
        Packet packet = new_packet(parsed.payload);
        packet->pts = stamp;
        packet->duration = std::min<std::int64_t>(parsed.samples, samples_ - stamp);
        packet->flags = AV_PKT_FLAG_KEY;
        if (is_opus() && packet->duration < parsed.samples) {
            discard_end(*packet, parsed.samples - packet->duration);
        }
        return packet;
    }

    const AudioStream* facts_;
    StreamDemuxer input_;
    std::int64_t first_;
    std::int64_t samples_;
    std::int64_t pre_roll_;
    std::int64_t origin_;  ///< Where the stream's first packet starts.
    std::int64_t tick_;    ///< The whole samples in one unit of its stamps.
    std::optional<std::string> settings_;
    int frame_ = 0;
};

}  // namespace

std::string audio_codec_obstacle(const Encoding& encoding, const AudioPlan& audio) {
    const audio_source::Recording& recording = only_recording(audio);
    const AudioStream& stream = recording.source->audio_streams[recording.stream];
    const std::string& container = recording.source->container;
    if (encoding.audio == AudioCodec::opus) {
        // Matroska hides the start by the figure in the codec's own header.
        const bool from_start = recording.first == (stream.start * stream.rate).round() && stream.header.size() >= 12 &&
                                (stream.header[10] & 0xff) + (stream.header[11] & 0xff) * 256 == stream.priming;
        const bool to_matroska = encoding.container == Container::mkv || encoding.container == Container::webm;
        return container == "matroska" && to_matroska && from_start
                   ? ""
                   : "Opus is copied only from its start, between MKV and WebM files";
    }
    if (encoding.audio != AudioCodec::aac && encoding.audio != AudioCodec::ac3) {
        return "only AAC, AC-3 and Opus are copied";
    }
    if (!has_edit_lists(encoding.container) && !plays_whole_frames(encoding)) {
        return "the container cannot hide the start of a packet";
    }
    const bool stamped =
        container == "mov" || container == "matroska" || container == "mpegts" || container == stream.codec;
    return stamped && !stream.counted ? "" : "the source's timestamps do not place its packets";
}

CodecParameters copyable_audio(const Encoding& encoding, const AudioPlan& audio) {
    AudioRangeReader reader(encoding, audio);
    return reader.read_all([](Packet) {}) ? reader.parameters() : nullptr;
}

void copy_audio(const Encoding& encoding, const AudioPlan& audio, const PacketSink& sink) {
    AudioRangeReader reader(encoding, audio);
    if (!reader.read_all(sink)) {
        refuse_lost_packets(reader.source());
    }
}

}  // namespace vidlang::ffmpeg
