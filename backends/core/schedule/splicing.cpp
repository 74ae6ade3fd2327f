#include "backends/core/schedule/splicing.h"

#include <algorithm>
#include <array>

namespace vidlang {
namespace {

/// A shorter copy saves less than the keyframe after it costs.
constexpr std::int64_t shortest_copy = 6;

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
    const FrameGraph* below = &graph;
    const bool turned = std::holds_alternative<primitive::Orient>(below->primitive);
    below = turned ? below->inputs[0].get() : below;
    const bool converted = std::holds_alternative<primitive::Convert>(below->primitive);
    below = converted ? below->inputs[0].get() : below;
    if (!std::holds_alternative<primitive::Footage>(below->primitive)) {
        return "the video is changed";
    }
    return converted ? "the source has another colour space or depth" : "the source must be turned";
}

bool is_stored_as(const VideoStream& stream, const VideoFormat& format) {
    // FFmpeg's names may also state the range, with a "j", and the byte order.
    std::string name = stream.pixel_format;
    std::erase(name, 'j');
    return name == format.pixel_format() || name == format.pixel_format() + "le";
}

/// What the plan alone says against copying a segment.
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
        {stream.rate != format.rate, "the source has another frame rate"},
        {footage->step * stream.rate != 1, "the source plays at another speed"},
        {!is_stored_as(stream, format), "the source has another pixel format"},
        {stream.interlaced, "the source is interlaced"},
    }});
}

const primitive::Footage& footage_of(const Segment& segment) {
    return std::get<primitive::Footage>(segment.graph->primitive);
}

/// Finds the copies in one segment of unchanged footage.
class RunFinder {
public:
    RunFinder(const Segment& segment, std::vector<CodedFrame> coded)
        : segment_(&segment), footage_(&footage_of(segment)), coded_(std::move(coded)) {
        starts_.reserve(coded_.size());
        for (const CodedFrame& frame : coded_) {
            starts_.push_back(frame.start);
        }
        std::sort(starts_.begin(), starts_.end());
    }

    void add_to(std::vector<Copy>& copies) const {
        for (std::size_t keyframe = 0; keyframe < coded_.size();) {
            const Copy copy = coded_[keyframe].keyframe ? longest_from(keyframe) : Copy{};
            const std::int64_t count = copy.frames.count();
            // A lone encoded frame before the copy would put two keyframes in a row, which may not share an id.
            const bool lone_gap = copy.frames.begin - (copies.empty() ? 0 : copies.back().frames.end) == 1;
            if (count >= std::clamp<std::int64_t>(segment_->frames.count(), 2, shortest_copy) && !lone_gap) {
                copies.push_back(copy);
                keyframe += count;
            } else {
                ++keyframe;
            }
        }
    }

private:
    /// How many frames start before `time`.
    std::int64_t rank_of(Seconds time) const {
        return std::lower_bound(starts_.begin(), starts_.end(), time) - starts_.begin();
    }

    /// A run may end inside a group of pictures: wherever the packets so far are exactly the frames so far, nothing
    /// among them needs a later packet.
    Copy longest_from(std::size_t keyframe) const {
        const Seconds start = coded_[keyframe].start;
        const std::int64_t first_rank = rank_of(start);
        const std::int64_t first = ((start - footage_->first) / footage_->step).floor() + 1;
        const std::int64_t room = first < 0 ? 0 : segment_->frames.count() - first;
        const std::int64_t begin = segment_->frames.begin + first;
        Copy copy{{begin, begin}, footage_->source, start, footage_->time_at(first)};
        std::int64_t reach = 0;
        int reordering = 0;
        for (std::int64_t k = 0; k < room && keyframe + k < coded_.size(); ++k) {
            const CodedFrame& frame = coded_[keyframe + k];
            const std::int64_t shown_at = rank_of(frame.start) - first_rank;
            const bool in_step = rank_of(footage_->time_at(first + k)) - 1 == first_rank + k;
            if (!frame.intact || !in_step || shown_at < 0) {
                break;
            }
            reach = std::max(reach, shown_at);
            reordering = std::max(reordering, static_cast<int>(k - shown_at));
            if (reach == k) {
                copy.frames.end = begin + k + 1;
                copy.reordering = reordering;
            }
        }
        return copy;
    }

    const Segment* segment_;
    const primitive::Footage* footage_;
    std::vector<CodedFrame> coded_;
    std::vector<Seconds> starts_;
};

}  // namespace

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
            RunFinder(*segment,
                      splicer.index(footage.source, footage.time_at(-1), footage.time_at(segment->frames.count())))
                .add_to(result.copies);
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
