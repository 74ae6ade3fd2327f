#include "backends/gstreamer/render/audio_passthrough.h"

#include <cstdlib>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/plan/audio_framing.h"
#include "backends/core/schedule/splicing.h"
#include "backends/gstreamer/input/decoded_stream.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {
namespace {

constexpr int aac_packet_samples = 1024;

const audio_source::Recording& passed_recording(const AudioPlan& audio) {
    return std::get<audio_source::Recording>(audio.clips.at(0).source);
}

PipelineSpec packet_reading(const audio_source::Recording& recording) {
    PipelineSpec chain =
        demuxing(*recording.source, "audio", recording.source->audio_streams[recording.stream].ordinal);
    chain.add(sink_stage(64));
    return chain;
}

/// A block of AAC ends with three set bits, and what is lost from a file mostly reads as zeros.
bool ends_as_aac(const Buffer& packet) {
    const Mapped<const char> bytes(packet.get());
    return bytes.values().size() >= 2 && bytes.values().back() != 0;
}

/// Gives the packets of a range, from its pre-roll on.
class PacketRange {
public:
    PacketRange(const AudioPlan& audio, Watchdog& watchdog)
        : rate_(audio.format.rate),
          wanted_{passed_recording(audio).first, passed_recording(audio).first + audio.samples},
          stream_(passed_recording(audio).source, packet_reading(passed_recording(audio)), std::nullopt, watchdog) {
        const std::int64_t earliest = wanted_.begin - copy_pre_roll;
        stream_.go_before({earliest, rate_}, GST_SEEK_FLAG_ACCURATE);
        while (stream_.peek() != nullptr && next_place() + aac_packet_samples <= earliest) {
            stream_.take();
        }
        first_ = stream_.peek() != nullptr ? next_place() : wanted_.end;
        caps_ = stream_.peek() != nullptr ? stream_.peek()->sample.caps : Caps();
    }

    std::int64_t lead() const { return wanted_.begin - first_; }
    bool is_complete() const { return first_ + given_ >= wanted_.end; }

    /// Empty at the end, and at a gap, a change of format or damage.
    Sample next() {
        // Recorders' stamps jitter.
        if (is_complete() || stream_.peek() == nullptr || std::abs(next_place() - first_ - given_) > rate_ / 1000) {
            return {};
        }
        const Sample read = stream_.take().sample;
        if (!gst_caps_is_equal(read.caps.get(), caps_.get()) || !ends_as_aac(read.buffer)) {
            return {};
        }
        Buffer packet(gst_buffer_new());
        require(gst_buffer_copy_into(packet.get(), read.buffer.get(), GST_BUFFER_COPY_MEMORY, 0, -1), "share a packet");
        packet->pts = packet->dts = nanoseconds({given_, rate_});
        given_ += aac_packet_samples;
        packet->duration = nanoseconds({given_, rate_}) - packet->pts;
        return {std::move(packet), caps_};
    }

private:
    std::int64_t next_place() { return (stream_.peek()->time * rate_).round(); }

    int rate_;
    SampleRange wanted_;
    DecodedStream stream_;
    Caps caps_;
    std::int64_t first_ = 0;
    std::int64_t given_ = 0;
};

}  // namespace

std::optional<std::int64_t> passthrough_lead(const Encoding& encoding, const AudioPlan& audio, Watchdog& watchdog) {
    if (encoding.audio != AudioCodec::aac || !has_edit_lists(encoding.container) ||
        !reason_to_encode_audio(encoding, audio).empty()) {
        return std::nullopt;
    }
    const audio_source::Recording& recording = passed_recording(audio);
    if (recording.source->container != "mov" || recording.source->audio_streams[recording.stream].edit_list) {
        return std::nullopt;
    }
    try {
        PacketRange packets(audio, watchdog);
        int count = 0;
        while (packets.next()) {
            ++count;
        }
        // One packet alone would not show that they hold as many samples as is taken for granted here.
        return packets.is_complete() && packets.lead() >= 0 && count > 1 ? std::optional(packets.lead()) : std::nullopt;
    } catch (const Fault& fault) {
        // Decoding conceals what it can, and reports the rest.
        if (fault.kind() != FaultKind::bad_media) {
            throw;
        }
        return std::nullopt;
    }
}

Stage passthrough_stage(const AudioPlan& audio, Watchdog& watchdog) {
    const auto start = [&audio, &watchdog]() -> Producer {
        return [&audio, &watchdog, packets = std::shared_ptr<PacketRange>()]() mutable {
            packets = packets ? packets : std::make_shared<PacketRange>(audio, watchdog);
            Sample packet = packets->next();
            require(packet || packets->is_complete(),
                    fmt::format("read \"{}\" the same way twice", passed_recording(audio).source->shown));
            return packet;
        };
    };
    Stage stage = source_stage("the packets of " + describe(audio.clips.at(0), audio.format), start);
    stage.feeders = [&audio] { return std::vector{packet_reading(passed_recording(audio))}; };
    return stage;
}

}  // namespace vidlang::gst
