#include "backends/core/schedule/splicing.h"

#include <algorithm>
#include <array>

namespace vidlang {
namespace {

template <std::size_t Count>
std::string first_reason(const std::array<std::pair<bool, const char*>, Count>& reasons) {
    const auto* found = std::find_if(reasons.begin(), reasons.end(), [](const auto& reason) { return reason.first; });
    return found == reasons.end() ? "" : found->second;
}

/// Why a frame graph that is more than footage cannot be copied.
std::string change_in(const FrameGraph& graph) {
    if (graph.inputs.empty()) {
        return "the video is generated";
    }
    if (bare_footage(graph) == nullptr) {
        return "the video is changed";
    }
    const FrameGraph& upright = std::holds_alternative<primitive::Orient>(graph.primitive) ? *graph.inputs[0] : graph;
    return std::holds_alternative<primitive::Convert>(upright.primitive)
               ? "the source has another colour space or depth"
               : "the source must be turned";
}

bool is_stored_as(const VideoStream& stream, const VideoFormat& format) {
    if (stream.codec == name_of(VideoCodec::prores)) {
        // Its frames have no depth of their own, and decoders give 4444 twelve bits.
        return stream.subsampling == format.subsampling && !stream.alpha;
    }
    // FFmpeg's names may also state the range, with a "j", and the byte order.
    std::string name = stream.pixel_format;
    std::erase(name, 'j');
    return name == format.pixel_format() || name == format.pixel_format() + "le";
}

/// A transport stream's rate is steady, so a gap in it is a lost frame.
bool may_keep_timestamps(const Encoding& encoding, const Source& source) {
    return encoding.keeps_timestamps && source.container != "mpegts";
}

/// One phone's clips come out as 29.97 or as 30 by chance.
bool has_rate_of(const Source& source, const RenderPlan& plan) {
    const Rational slack = may_keep_timestamps(plan.encoding, source) ? Rational(1, 100) : 0;
    return (source.video->rate / plan.video()->format.rate - 1).abs() <= slack;
}

const primitive::Footage& footage_of(const Segment& segment) {
    return std::get<primitive::Footage>(segment.graph->primitive);
}

}  // namespace

const primitive::Footage* bare_footage(const FrameGraph& graph) {
    const bool passes = std::holds_alternative<primitive::Orient>(graph.primitive) ||
                        std::holds_alternative<primitive::Convert>(graph.primitive);
    return passes ? bare_footage(*graph.inputs[0]) : std::get_if<primitive::Footage>(&graph.primitive);
}

std::string planned_obstacle(const RenderPlan& plan, const FrameGraph& graph) {
    if (!plan.encoding.copy_veto.empty()) {
        return plan.encoding.copy_veto;
    }
    const auto* footage = std::get_if<primitive::Footage>(&graph.primitive);
    if (footage == nullptr) {
        return change_in(graph);
    }
    const VideoStream& stream = *footage->source->video;
    const VideoFormat& format = plan.video()->format;
    return first_reason<6>({{
        {stream.codec != name_of(plan.encoding.video), "the source has another codec"},
        {stream.orientation.applied_to(stream.size) != format.size || stream.stored != format.size,
         "the source has another size"},
        {!has_rate_of(*footage->source, plan), "the source has another frame rate"},
        {footage->step * format.rate != 1 || !footage->pace.is_even(), "the source plays at another speed"},
        {!is_stored_as(stream, format), "the source has another pixel format"},
        {stream.interlaced, "the source is interlaced"},
    }});
}

CopyPlan plan_copies(const RenderPlan& plan, Splicer& splicer) {
    std::vector<const Segment*> unchanged;
    std::map<const Source*, std::int64_t> frames;
    std::vector<SourcePtr> sources;
    for (const Segment& segment : plan.video()->segments) {
        if (planned_obstacle(plan, *segment.graph).empty()) {
            const SourcePtr& source = footage_of(segment).source;
            if (!frames.contains(source.get())) {
                sources.push_back(source);
            }
            frames[source.get()] += segment.frames.count();
            unchanged.push_back(&segment);
        }
    }
    // Where sources cannot share a stream, the one that saves the most wins.
    std::stable_sort(sources.begin(), sources.end(),
                     [&](const SourcePtr& a, const SourcePtr& b) { return frames[a.get()] > frames[b.get()]; });
    CopyPlan result;
    for (const SourcePtr& source : sources) {
        result.obstacles[source.get()] = splicer.admit(source);
    }
    for (const Segment* segment : unchanged) {
        const primitive::Footage& footage = footage_of(*segment);
        if (result.obstacles[footage.source.get()].empty()) {
            const VideoStream& stream = *footage.source->video;
            const bool on_grid = !may_keep_timestamps(plan.encoding, *footage.source) ||
                                 (stream.regular && stream.rate == plan.video()->format.rate);
            find_copies(*segment,
                        splicer.index(footage.source, footage.time_at(-1), footage.time_at(segment->frames.count())),
                        splicer.rules(), on_grid, result.copies);
        }
    }
    return result;
}

std::string reason_to_encode(const RenderPlan& plan, const Segment& segment, const CopyPlan& copies) {
    std::string reason = planned_obstacle(plan, *segment.graph);
    if (reason.empty()) {
        reason = copies.obstacles.at(footage_of(segment).source.get());
    }
    return reason.empty() ? "no keyframe of the source starts a run of these frames" : reason;
}

std::string reason_to_encode_audio(const Encoding& encoding, const AudioPlan& audio) {
    if (!encoding.audio_copy_veto.empty()) {
        return encoding.audio_copy_veto;
    }
    const AudioClip* clip = audio.clips.size() == 1 ? audio.clips.data() : nullptr;
    const auto* recording = clip != nullptr ? std::get_if<audio_source::Recording>(&clip->source) : nullptr;
    if (recording == nullptr || recording->backwards || !clip->envelopes.empty() ||
        clip->samples != SampleRange{0, audio.samples}) {
        return "the audio is edited";
    }
    const AudioStream& stream = recording->source->audio_streams[recording->stream];
    return first_reason<3>({{
        {stream.rate != audio.format.rate || stream.layout() != audio.format.layout(), "the source has another format"},
        {stream.codec != name_of(encoding.audio), "the source has another codec"},
        {recording->first < (stream.start * stream.rate).round() ||
             recording->first + audio.samples > (stream.end * stream.rate).round(),
         "the audio is padded"},
    }});
}

}  // namespace vidlang
