#include "backends/gstreamer/render/video_passthrough.h"

#include <algorithm>
#include <memory>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/schedule/splicing.h"
#include "backends/gstreamer/engine/frame_layout.h"
#include "backends/gstreamer/input/decoded_stream.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {
namespace {

/// Buffers cannot be stamped before 0, where decoding starts. So all are this late, and their pad takes it off.
constexpr Seconds stamp_head_room = 100;

const primitive::Footage& passed_footage(const RenderPlan& plan) {
    return std::get<primitive::Footage>(plan.video()->segments[0].graph->primitive);
}

bool can_move_between(VideoCodec codec, const std::string& from, Container to) {
    if (codec == VideoCodec::prores) {
        return from == "mov" && to == Container::mov;
    }
    if (codec == VideoCodec::av1 && (from == "mov") != is_mp4_family(to)) {
        // The elements for MP4 and for Matroska lay out its header differently.
        return false;
    }
    const bool known =
        codec == VideoCodec::h264 || codec == VideoCodec::hevc || codec == VideoCodec::vp9 || codec == VideoCodec::av1;
    return known && (from == "mov" || from == "matroska") && (is_mp4_family(to) || is_matroska(to));
}

std::string obstacle_in_plan(const RenderPlan& plan) {
    const VideoPlan& video = *plan.video();
    if (std::string obstacle = planned_obstacle(plan, *video.segments[0].graph); !obstacle.empty()) {
        return obstacle;
    }
    const Source& source = *passed_footage(plan).source;
    if (!source.video->copy_obstacle.empty()) {
        return source.video->copy_obstacle;
    }
    if (video.segments.size() > 1 || source.cut_off ||
        passed_footage(plan).first * video.format.rate > Rational(1, 2) ||
        (source.video->length * video.format.rate).round() != video.frames) {
        return "the GStreamer back end copies only a whole stream";
    }
    return can_move_between(plan.encoding.video, source.container, plan.encoding.container)
               ? ""
               : "the GStreamer back end copies nothing between these formats";
}

PipelineSpec video_packet_reading(const RenderPlan& plan) {
    const Source& source = *passed_footage(plan).source;
    PipelineSpec chain = demuxing(source, "video", source.video->ordinal);
    chain.add(sink_stage(4));
    return chain;
}

std::string_view text_field(const Caps& caps, const char* name) {
    const char* text = gst_structure_get_string(gst_caps_get_structure(caps.get(), 0), name);
    return text != nullptr ? text : "";
}

/// Whether the stream is wrapped as players expect, and in no profile that they might lack.
bool is_usual_stream(const Caps& caps, const RenderPlan& plan) {
    const std::string_view wrapping = text_field(caps, "stream-format");
    const std::string_view variant = text_field(caps, "variant");
    const bool rare_profile =
        text_field(caps, "profile").starts_with("high-4:") || (!variant.empty() && variant != "hq");
    return wrapping != "avc3" && wrapping != "hev1" && (plan.encoding.follows_source || !rare_profile);
}

/// Lost data mostly reads as zeros. H.264 and HEVC never hold many in a row, and the others do not end in many.
bool has_lost_data(const Buffer& packet, VideoCodec codec) {
    const std::string zeros(32, '\0');
    const Mapped<const char> mapped(packet.get());
    const std::string_view bytes(mapped.values().data(), mapped.values().size());
    const bool escaped = codec == VideoCodec::h264 || codec == VideoCodec::hevc;
    return escaped ? bytes.find(zeros) != std::string_view::npos : bytes.ends_with(zeros);
}

DecodedStream open_packets(const RenderPlan& plan, Watchdog& watchdog) {
    return {passed_footage(plan).source, video_packet_reading(plan), std::nullopt, watchdog};
}

VideoPassthrough inspect_packets(const RenderPlan& plan, Watchdog& watchdog) {
    const VideoStream& stream = *passed_footage(plan).source->video;
    DecodedStream packets = open_packets(plan, watchdog);
    const Sample first = packets.peek()->sample;
    if (!is_usual_stream(first.caps, plan)) {
        return {"the source's profile or header is unusual"};
    }
    std::vector<Seconds> starts;
    while (packets.peek() != nullptr) {
        const DecodedStream::Piece packet = packets.take();
        if (has_lost_data(packet.sample.buffer, plan.encoding.video) ||
            !gst_caps_is_equal(packet.sample.caps.get(), first.caps.get())) {
            return {"the source is damaged, or changes its settings"};
        }
        starts.push_back(stream.frame_start(packet.time));
    }
    std::vector<Seconds> shown = starts;
    std::ranges::sort(shown);
    if (GST_BUFFER_FLAG_IS_SET(first.buffer.get(), GST_BUFFER_FLAG_DELTA_UNIT) || starts[0] != 0 || shown[0] != 0 ||
        shown.back() * plan.video()->format.rate >= plan.video()->frames || shown.back() >= stream.length ||
        std::ranges::adjacent_find(shown) != shown.end() || (stream.frames > 0 && stream.frames != std::ssize(shown))) {
        return {"the source stores frames that it does not show"};
    }
    VideoPassthrough result{.media_type = gst_structure_get_name(gst_caps_get_structure(first.caps.get(), 0)),
                            .packets = std::ssize(shown)};
    bool even = result.packets == plan.video()->frames;
    for (std::int64_t k = 0; k < result.packets; ++k) {
        const std::int64_t rank = std::ranges::lower_bound(shown, starts[k]) - shown.begin();
        result.reordering = std::max(result.reordering, static_cast<int>(k - rank));
        even = even && shown[k] * plan.video()->format.rate == k;
    }
    return even || plan.encoding.keeps_timestamps ? result : VideoPassthrough{"the source's rate varies"};
}

/// The demuxers do not tell these. The MP4 muxer needs them, and crashes without the site.
void describe_vp9(const Caps& caps, const VideoFormat& format) {
    const auto depth = static_cast<guint>(format.frames.pixels.depth);
    const bool subsampled = format.subsampling == Subsampling::yuv420;
    const char* fuller = format.subsampling == Subsampling::yuv422 ? "4:2:2" : "4:4:4";
    const std::string profile = std::to_string((depth > 8 ? 2 : 0) + (subsampled ? 0 : 1));
    gst_caps_set_simple(caps.get(), "profile", G_TYPE_STRING, profile.c_str(), "chroma-site", G_TYPE_STRING, "mpeg2",
                        "chroma-format", G_TYPE_STRING, subsampled ? "4:2:0" : fuller, "bit-depth-luma", G_TYPE_UINT,
                        depth, "bit-depth-chroma", G_TYPE_UINT, depth, nullptr);
}

/// Gives the packets with their flags and new stamps, and with none of the source's tags.
class PassedPackets {
public:
    PassedPackets(const RenderPlan& plan, const VideoPassthrough& passthrough, Watchdog& watchdog)
        : plan_(&plan), passthrough_(passthrough), packets_(open_packets(plan, watchdog)) {
        const VideoFormat& format = plan.video()->format;
        const Caps frames = FrameLayout(format.rate, format.size, format.frames).caps();
        caps_ = Caps(gst_caps_copy(packets_.peek()->sample.caps.get()));
        if (plan.encoding.video == VideoCodec::vp9) {
            describe_vp9(caps_, format);
        }
        for (const char* field : {"framerate", "colorimetry"}) {
            gst_caps_set_value(caps_.get(), field,
                               gst_structure_get_value(gst_caps_get_structure(frames.get(), 0), field));
        }
    }

    Sample next() {
        const Source& source = *passed_footage(*plan_).source;
        require((packets_.peek() == nullptr) == (given_ == passthrough_.packets),
                fmt::format("read \"{}\" the same way twice", source.shown));
        if (packets_.peek() == nullptr) {
            return {};
        }
        const DecodedStream::Piece read = packets_.take();
        Buffer packet(gst_buffer_new());
        require(gst_buffer_copy_into(packet.get(), read.sample.buffer.get(), GST_BUFFER_COPY_MEMORY, 0, -1),
                "share a packet");
        GST_BUFFER_FLAG_SET(packet.get(), GST_BUFFER_FLAGS(read.sample.buffer.get()) & GST_BUFFER_FLAG_DELTA_UNIT);
        // Decoding stamps are the times of showing, in order and some frames late.
        const Seconds step = 1 / plan_->video()->format.rate;
        const Seconds start = *undealt_.insert(source.video->frame_start(read.time));
        const std::int64_t due = given_++ - passthrough_.reordering;
        packet->pts = nanoseconds(stamp_head_room + start);
        packet->dts =
            nanoseconds(stamp_head_room + (due < 0 ? due * step : undealt_.extract(undealt_.begin()).value()));
        const Seconds left = plan_->video()->frames * step - start;
        const bool ends_stream = given_ == passthrough_.packets && passthrough_.reordering == 0;
        packet->duration =
            nanoseconds(stamp_head_room + start + (ends_stream ? left : std::min(step, left))) - packet->pts;
        return {std::move(packet), caps_};
    }

private:
    const RenderPlan* plan_;
    VideoPassthrough passthrough_;
    DecodedStream packets_;
    Caps caps_;
    std::multiset<Seconds> undealt_;
    std::int64_t given_ = 0;
};

}  // namespace

VideoPassthrough plan_video_passthrough(const RenderPlan& plan, Watchdog& watchdog) {
    if (std::string obstacle = obstacle_in_plan(plan); !obstacle.empty()) {
        return {std::move(obstacle)};
    }
    try {
        return inspect_packets(plan, watchdog);
    } catch (const Fault& fault) {
        // Decoding conceals what it can, and reports the rest.
        if (fault.kind() != FaultKind::bad_media) {
            throw;
        }
        return {"the source's packets cannot all be read"};
    }
}

PipelineSpec video_passthrough_feed(const RenderPlan& plan, const VideoPassthrough& passthrough, Watchdog& watchdog) {
    const auto start = [&plan, passthrough, &watchdog]() -> Producer {
        return [&plan, passthrough, &watchdog, packets = std::shared_ptr<PassedPackets>()]() mutable {
            packets = packets ? packets : std::make_shared<PassedPackets>(plan, passthrough, watchdog);
            return packets->next();
        };
    };
    Stage stage = source_stage(fmt::format("the packets of \"{}\"", passed_footage(plan).source->shown), start);
    stage.also([](Pipeline&, GstElement* source) {
        const Object<GstPad> pad(gst_element_get_static_pad(source, "src"));
        gst_pad_set_offset(pad.get(), -nanoseconds(stamp_head_room));
    });
    stage.feeders = [&plan] { return std::vector{video_packet_reading(plan)}; };
    // The muxer chooses its pad before any packet comes.
    return {.stages = {std::move(stage), caps_stage(Caps(gst_caps_new_empty_simple(passthrough.media_type.c_str())))}};
}

}  // namespace vidlang::gst
