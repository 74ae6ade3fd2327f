#include "backends/core/schedule/copy_runs.h"

#include <algorithm>

namespace vidlang {
namespace {

class RunFinder {
public:
    RunFinder(const Segment& segment, const std::vector<CodedFrame>& coded, bool on_grid)
        : frames_(segment.frames),
          footage_(&std::get<primitive::Footage>(segment.graph->primitive)),
          coded_(&coded),
          on_grid_(on_grid),
          // Matroska counts in milliseconds.
          shortest_frame_(std::min(footage_->step / 2, Seconds(1, 500))) {
        starts_.reserve(coded.size());
        for (const CodedFrame& frame : coded) {
            starts_.push_back(frame.start);
        }
        std::sort(starts_.begin(), starts_.end());
    }

    /// A run may end inside a group of pictures: wherever the packets so far are exactly the frames so far, nothing
    /// among them needs a later packet.
    Copy longest_from(std::size_t keyframe) const {
        const std::vector<CodedFrame>& coded = *coded_;
        std::optional<Copy> started = started_at(coded[keyframe].start);
        if (!started) {
            return {};
        }
        Copy& copy = *started;
        for (std::size_t at = keyframe + 1; at < coded.size() && coded[at].leading && coded[at].start < copy.start;
             ++at) {
            ++copy.skipped;
        }
        const std::int64_t first_rank = rank_of(copy.start);
        std::int64_t reach = 0;
        int reordering = 0;
        for (std::int64_t k = 0; k == 0 || keyframe + copy.skipped + k < coded.size(); ++k) {
            const CodedFrame& frame = coded[k == 0 ? keyframe : keyframe + copy.skipped + k];
            const std::int64_t shown_at = rank_of(frame.start) - first_rank;
            if (!frame.intact || shown_at < 0 || !can_show(copy, first_rank, k)) {
                break;
            }
            reach = std::max(reach, shown_at);
            reordering = std::max(reordering, static_cast<int>(k - shown_at));
            if (const std::optional<std::int64_t> end = reach == k ? end_after(copy, first_rank, k) : std::nullopt) {
                copy.frames.end = *end;
                copy.packets = k + 1;
                copy.last_start = starts_[first_rank + k];
                copy.reordering = reordering;
            }
            if (frame.ends_sequence) {
                break;
            }
        }
        return copy;
    }

private:
    /// How many frames start before `time`.
    std::int64_t rank_of(Seconds time) const {
        return std::lower_bound(starts_.begin(), starts_.end(), time) - starts_.begin();
    }
    /// The rank of the source frame that a full encode shows in that frame of the segment.
    std::int64_t rank_shown_in(std::int64_t frame) const { return rank_of(footage_->time_at(frame)) - 1; }
    /// The first frame of the segment whose middle comes after `time`.
    std::int64_t frame_after(Seconds time) const { return ((time - footage_->first) / footage_->step).floor() + 1; }

    /// An empty copy, or nothing if the segment does not hold the frame that starts then.
    std::optional<Copy> started_at(Seconds start) const {
        const std::int64_t first = std::max<std::int64_t>(frame_after(start), 0);
        const Seconds edge = footage_->time_at(first) - footage_->step / 2;
        if (first == 0 && start < edge && rank_shown_in(0) != rank_of(start)) {
            return std::nullopt;
        }
        // A long frame may have started well before the segment.
        const bool from_edge = on_grid_ || frame_after(start) < 0;
        return Copy{.frames = {frames_.begin + first, frames_.begin + first},
                    .source = footage_->source,
                    .start = start,
                    .origin = from_edge ? edge : start,
                    .step = footage_->step,
                    .on_grid = on_grid_};
    }

    /// Whether the copy can go on to show its frame `k`.
    bool can_show(const Copy& copy, std::int64_t first_rank, std::int64_t k) const {
        const std::int64_t rank = first_rank + k;
        if (on_grid_) {
            const std::int64_t frame = copy.frames.begin - frames_.begin + k;
            return frame < frames_.count() && rank_shown_in(frame) == rank;
        }
        return rank < std::ssize(starts_) && starts_[rank] < footage_->time_at(frames_.count() - 1) &&
               (k == 0 || starts_[rank] - starts_[rank - 1] >= shortest_frame_);
    }

    /// Where the copy ends if its frame `k` is its last; nothing if that would leave the frame no time.
    std::optional<std::int64_t> end_after(const Copy& copy, std::int64_t first_rank, std::int64_t k) const {
        if (on_grid_) {
            return copy.frames.begin + k + 1;
        }
        const std::int64_t next = first_rank + k + 1;
        const std::int64_t end = next < std::ssize(starts_)
                                     ? std::min(frames_.begin + frame_after(starts_[next]), frames_.end)
                                     : frames_.end;
        const Seconds left = (end - copy.frames.begin - copy.position_of(starts_[next - 1])) * copy.step;
        return left >= shortest_frame_ ? std::optional(end) : std::nullopt;
    }

    FrameRange frames_;
    const primitive::Footage* footage_;
    const std::vector<CodedFrame>* coded_;
    bool on_grid_;
    Seconds shortest_frame_;
    std::vector<Seconds> starts_;
};

}  // namespace

Rational Copy::position_of(Seconds time) const {
    const Rational exact = (time - origin) / step;
    return std::max(on_grid ? Rational((exact + Rational(1, 2)).floor()) : exact, Rational(0));
}

int reordering_of(const std::vector<Copy>& copies) {
    return copies.empty() ? 0 : std::ranges::max_element(copies, {}, &Copy::reordering)->reordering;
}

void find_copies(const Segment& segment, const std::vector<CodedFrame>& coded, SpliceRules rules, bool on_grid,
                 std::vector<Copy>& copies) {
    const RunFinder finder(segment, coded, on_grid);
    const std::int64_t shortest = std::max<std::int64_t>(std::min(segment.frames.count(), rules.shortest_copy),
                                                         rules.keyframes_may_adjoin ? 1 : 2);
    for (std::size_t keyframe = 0; keyframe < coded.size();) {
        const Copy copy = coded[keyframe].keyframe ? finder.longest_from(keyframe) : Copy{};
        // A lone encoded frame before the copy would put two keyframes in a row.
        const std::int64_t gap = copy.frames.begin - (copies.empty() ? 0 : copies.back().frames.end);
        if (copy.frames.count() >= shortest && gap >= 0 && (gap != 1 || rules.keyframes_may_adjoin)) {
            copies.push_back(copy);
            keyframe += copy.packets + copy.skipped;
        } else {
            ++keyframe;
        }
    }
}

}  // namespace vidlang
