#include "backends/ffmpeg/copy/copying.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/decode/identity.h"

namespace vidlang::ffmpeg {
namespace {

using h264::UnitType;

bool is_parameter_set(std::string_view unit) {
    return h264::type_of(unit) == UnitType::sps || h264::type_of(unit) == UnitType::pps;
}

CodedFrame coded_frame(const AVPacket& packet, Seconds start, const h264::ParameterSets& sets) {
    const h264::NalUnits units = h264::split_sample(bytes_of(packet)).value_or(h264::NalUnits{});
    const auto has = [&](UnitType type) {
        return std::any_of(units.begin(), units.end(), [&](std::string_view u) { return h264::type_of(u) == type; });
    };
    const bool own_parameters = std::all_of(units.begin(), units.end(),
                                            [&](std::string_view u) { return !is_parameter_set(u) || sets.holds(u); });
    // A run of zeros cannot occur inside a unit, but is what most lost blocks turn into.
    const bool unbroken = std::none_of(units.begin(), units.end(), [](std::string_view u) {
        return u.substr(0, u.find_last_not_of('\0')).find(std::string_view("\0\0\0", 3)) != std::string_view::npos;
    });
    const bool is_idr = has(UnitType::idr_slice);
    return {start, is_idr,
            (is_idr || has(UnitType::slice)) && own_parameters && unbroken && packet.pts != AV_NOPTS_VALUE &&
                (packet.flags & AV_PKT_FLAG_CORRUPT) == 0};
}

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

[[noreturn]] void refuse_lost_packets(const Source& source) {
    check_unchanged(source);
    throw Fault(FaultKind::bad_media, fmt::format("\"{}\" does not read the same way twice", source.shown),
                "export with `copy: false`");
}

}  // namespace

void VideoCopier::open(const SourcePtr& source) {
    if (!input_ || input_->source() != source) {
        input_.emplace(source, source->video->index);
    }
}

std::string VideoCopier::admit(const SourcePtr& source) {
    if (source->container != "mov" && source->container != "matroska") {
        return "only MP4, MOV and MKV sources are copied";
    }
    open(source);
    const AVCodecParameters& stream = *input_->stream().codecpar;
    const auto sets = h264::ParameterSets::from_avcc(bytes_of(stream.extradata, stream.extradata_size));
    if (!sets || !sets->is_widely_playable()) {
        return "the source's profile or header is unusual";
    }
    h264::ParameterSets together = admitted_;
    if (!together.merge(*sets) || !together.free_id()) {
        return "the source's parameter sets clash with those of a longer source";
    }
    admitted_ = std::move(together);
    own_sets_[source.get()] = *sets;
    return "";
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
    // H.264 holds back at most 16 frames, so after that many later ones in a row no earlier one can follow.
    constexpr int deepest_reordering = 16;
    std::vector<CodedFrame> frames;
    int later = 0;
    for (Packet packet = seek(source, from); packet && later <= deepest_reordering; packet = input_->read()) {
        frames.push_back(coded_frame(*packet, start_of(*packet), own_sets_.at(source.get())));
        later = frames.back().start > to ? later + 1 : 0;
    }
    return frames;
}

h264::ParameterSets VideoCopier::parameter_sets(const std::vector<Copy>& copies) const {
    h264::ParameterSets sets;
    for (const Copy& copy : copies) {
        sets.merge(own_sets_.at(copy.source.get()));
    }
    return sets;
}

void VideoCopier::copy(const Copy& copy, const PacketSink& sink) {
    Packet packet = seek(copy.source, copy.start);
    while (packet && start_of(*packet) != copy.start) {
        packet = input_->read();
    }
    for (std::int64_t k = 0; k < copy.frames.count(); ++k, packet = input_->read()) {
        std::optional<h264::NalUnits> units = packet ? h264::split_sample(bytes_of(*packet)) : std::nullopt;
        if (!units) {
            refuse_lost_packets(*copy.source);
        }
        const bool is_idr = std::any_of(units->begin(), units->end(),
                                        [](std::string_view u) { return h264::type_of(u) == UnitType::idr_slice; });
        std::erase_if(*units, is_parameter_set);
        Packet copied = new_packet(h264::join_sample(*units));
        copied->pts = copy.frame_showing(start_of(*packet));
        copied->flags = is_idr ? AV_PKT_FLAG_KEY : 0;
        sink(std::move(copied));
    }
    check_unchanged(*copy.source);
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
