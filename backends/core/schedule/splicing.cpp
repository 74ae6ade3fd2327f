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

/// What the plan alone says against copying a segment.
std::string planned_obstacle(const RenderPlan& plan, const FrameGraph& graph) {
    if (!plan.encoding.copy_veto.empty()) {
        return plan.encoding.copy_veto;
    }
    if (plan.encoding.video != VideoCodec::h264) {
        return "only H.264 is copied";
    }
    const auto* footage = std::get_if<primitive::Footage>(&graph.primitive);
    if (footage == nullptr) {
        return graph.inputs.empty() ? "the video is generated" : "the video is changed";
    }
    const VideoStream& stream = *footage->source->video;
    const VideoFormat& format = plan.video()->format;
    return first_reason<7>({{
        {stream.codec != "h264", "the source is not H.264"},
        {stream.orientation != Orientation{}, "the source must be turned upright"},
        {stream.size != format.size || stream.stored != format.size, "the source has another size"},
        {stream.rate != format.rate, "the source has another frame rate"},
        {footage->step * stream.rate != 1, "the source plays at another speed"},
        {stream.pixel_format != "yuv420p", "the source is not 8-bit 4:2:0"},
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
            // A lone encoded frame before the copy would put two IDR pictures in a row, which may not share an id.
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
    if (!encoding.copy_veto.empty()) {
        return encoding.copy_veto;
    }
    const AudioClip* clip = audio.clips.size() == 1 ? audio.clips.data() : nullptr;
    const auto* recording = clip != nullptr ? std::get_if<audio_source::Recording>(&clip->source) : nullptr;
    if (recording == nullptr || recording->backwards || !clip->envelopes.empty() ||
        clip->samples != SampleRange{0, audio.samples}) {
        return "the audio is edited";
    }
    const AudioStream& stream = recording->source->audio_streams[recording->stream];
    return first_reason<4>({{
        {encoding.audio != AudioCodec::aac || stream.codec != "aac" || recording->source->container != "mov",
         "only AAC from an MP4 or MOV is copied"},
        {stream.rate != audio.format.rate || stream.channels != audio.format.channels, "the source has another format"},
        {recording->first != 0 || stream.start != 0, "the audio does not start where its source does"},
        {(stream.end * stream.rate).round() < audio.samples, "the audio is padded"},
    }});
}

}  // namespace vidlang
