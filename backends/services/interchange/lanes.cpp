#include "backends/services/interchange/lanes.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "backends/core/base/deep_stack.h"
#include "backends/core/drawing/drawing.h"
#include "backends/services/interchange/layered_clips.h"

namespace vidlang {
namespace {

bool plays_on(const LaneClip& first, const LaneClip& second) {
    if (!first.ramped || !second.ramped) {
        return !first.ramped && !second.ramped && first.speed == second.speed &&
               first.leaf_time(first.end) == second.from;
    }
    // A ramp's times have huge denominators, and so are rounded.
    const auto agree_at = [&](Seconds time) {
        return (first.leaf_time(time) - second.leaf_time(time)).abs() < Seconds(1, 1'000'000);
    };
    return first.ramped->ramp->retiming == second.ramped->ramp->retiming && agree_at(second.start) &&
           agree_at(second.end);
}

bool continues(const LaneClip& first, const LaneClip& second) {
    return plays_on(first, second) && first.origin.line == second.origin.line && first.effects == second.effects;
}

void add_missing_edits(LaneClip& clip, const LaneClip& part) {
    for (const LaneEdit& edit : part.edits) {
        const auto is_same = [&](const LaneEdit& known) { return known.node == edit.node; };
        if (clip.edits.size() < 2 * most_lane_edits && std::none_of(clip.edits.begin(), clip.edits.end(), is_same)) {
            clip.edits.insert(clip.edits.begin(), edit);
        }
    }
}

/// A crossfade splits each of its clips in two. This makes them whole again, and sorts them.
std::vector<LaneClip> rejoined_clips(std::vector<LaneClip> parts) {
    const auto is_earlier = [](const LaneClip& a, const LaneClip& b) {
        return std::tie(a.start, a.end) < std::tie(b.start, b.end);
    };
    std::stable_sort(parts.begin(), parts.end(), is_earlier);
    std::vector<LaneClip> clips;
    std::multimap<std::pair<const Node*, Seconds>, std::size_t> by_end;
    for (LaneClip& part : parts) {
        auto [earlier, last] = by_end.equal_range({part.leaf, part.start});
        earlier = std::find_if(earlier, last, [&](const auto& entry) { return continues(clips[entry.second], part); });
        const std::size_t index = earlier == last ? clips.size() : earlier->second;
        if (earlier == last) {
            clips.push_back(std::move(part));
        } else {
            LaneClip& whole = clips[index];
            whole.end = part.end;
            if (whole.ramped) {
                whole.speed = (whole.leaf_time(whole.end) - whole.from) / (whole.end - whole.start);
            }
            add_missing_edits(whole, part);
            by_end.erase(earlier);
        }
        by_end.emplace(std::pair(clips[index].leaf, clips[index].end), index);
    }
    std::stable_sort(clips.begin(), clips.end(), is_earlier);
    return clips;
}

/// Uses up the crossfade by which `clip` can follow the last of `lane`, if it overlaps that.
bool may_follow(const Lane& lane, const LaneClip& clip, std::size_t layer, LayeredClips& layered) {
    if (lane.back().end <= clip.start) {
        return true;
    }
    const bool overlaps_last_alone = lane.size() == 1 || lane[lane.size() - 2].end <= clip.start;
    return overlaps_last_alone && lane.back().end <= clip.end &&
           layered.crossfades.erase({layer, clip.start, lane.back().end}) > 0;
}

Lane::const_iterator first_unfinished(const Lane& lane, Seconds time) {
    return std::partition_point(lane.begin(), lane.end(), [&](const LaneClip& clip) { return clip.end <= time; });
}

/// Each title is a layer of its own, but titles that follow one another need only one lane. The lowest stays apart.
std::vector<Lane> shared_lanes(std::vector<Lane> lanes) {
    std::vector<Lane> shared;
    for (Lane& lane : lanes) {
        const auto fits_below = [&](const LaneClip& clip) {
            const auto next = first_unfinished(shared.back(), clip.start);
            return next == shared.back().end() || clip.end <= next->start;
        };
        if (shared.size() < 2 || !std::all_of(lane.begin(), lane.end(), fits_below)) {
            shared.push_back(std::move(lane));
            continue;
        }
        for (LaneClip& clip : lane) {
            const auto place = std::partition_point(shared.back().begin(), shared.back().end(),
                                                    [&](const LaneClip& other) { return other.start <= clip.start; });
            shared.back().insert(place, std::move(clip));
        }
    }
    return shared;
}

std::vector<Lane> packed_lanes(const NodePtr& node, bool is_video, Ramps ramps, EffectNames& lost) {
    if (!node) {
        return {};
    }
    LayeredClips layered = layered_clips(*node, is_video, ramps);
    std::vector<Lane> lanes;
    for (std::size_t layer = 0; layer < layered.layers.size(); ++layer) {
        const std::ptrdiff_t lowest = std::ssize(lanes);
        for (LaneClip& clip : rejoined_clips(std::move(layered.layers[layer]))) {
            const auto lane = std::find_if(lanes.begin() + lowest, lanes.end(),
                                           [&](const Lane& other) { return may_follow(other, clip, layer, layered); });
            (lane == lanes.end() ? lanes.emplace_back() : *lane).push_back(std::move(clip));
        }
    }
    lost.merge(layered.lost);
    if (!layered.crossfades.empty()) {
        lost.insert("crossfade");
    }
    return shared_lanes(std::move(lanes));
}

}  // namespace

Seconds LaneEdit::node_time(Seconds output) const {
    return from + ((ramp ? ramp->retiming->input_time(ramp->edit.node_time(output)) : output) - start) * speed;
}

Seconds LaneEdit::output_time(Seconds time) const {
    const Seconds outer = start + (time - from) / speed;
    return ramp ? ramp->output_time(outer) : outer;
}

Seconds LaneRamp::output_time(Seconds input) const {
    if (input != first && input != last) {
        return edit.output_time(retiming->output_time(input));
    }
    // The ends are not worked out again, because rounding would part them from their neighbours.
    const Seconds outer = input == first ? edit.start : end;
    return edit.ramp ? edit.ramp->output_time(outer) : outer;
}

std::vector<Seconds> LaneClip::speed_changes() const {
    std::vector<Seconds> times{start, end};
    for (const LaneRamp* ramp = ramped ? ramped->ramp.get() : nullptr; ramp != nullptr; ramp = ramp->edit.ramp.get()) {
        const std::pair<Seconds, Seconds> shown = std::minmax({ramp->edit.node_time(start), ramp->edit.node_time(end)});
        const std::vector<Retiming::Point>& points = ramp->retiming->points();
        const auto is_before = [&](const Retiming::Point& point) { return point.output <= shown.first; };
        for (auto point = std::partition_point(points.begin(), points.end(), is_before);
             point != points.end() && point->output < shown.second; ++point) {
            times.push_back(ramp->edit.output_time(point->output));
        }
    }
    std::sort(times.begin(), times.end());
    return times;
}

SourcePtr LaneClip::source() const {
    if (const auto* footage = std::get_if<op::Footage>(&leaf->operation)) {
        return footage->source;
    }
    const auto* recording = std::get_if<op::Recording>(&leaf->operation);
    return recording != nullptr ? recording->source : nullptr;
}

std::string LaneClip::name() const {
    if (const auto* flat = std::get_if<op::Flat>(&leaf->operation)) {
        const Rgba colour = flat->colour;
        return fmt::format("#{:02x}{:02x}{:02x}{}", colour.red, colour.green, colour.blue,
                           colour.alpha == 255 ? "" : fmt::format("{:02x}", colour.alpha));
    }
    if (const auto* tone = std::get_if<op::Tone>(&leaf->operation)) {
        return fmt::format("{:g} Hz", tone->hertz);
    }
    if (const auto* text = std::get_if<op::Text>(&leaf->operation)) {
        std::string words;
        for (const TextSpec::Run& run : text->text_spec->runs) {
            words += run.text;
        }
        return words;
    }
    if (const auto* drawn = std::get_if<op::Drawn>(&leaf->operation)) {
        return std::string(drawn->drawing->name());
    }
    return source()->path.filename();
}

Lanes lanes_of(const Media& media) {
    Lanes lanes;
    on_deep_stack([&] {
        lanes.video = packed_lanes(media.video(), true, Ramps::at_mean_speeds, lanes.lost);
        lanes.audio = packed_lanes(media.audio(), false, Ramps::at_mean_speeds, lanes.lost);
    });
    return lanes;
}

std::vector<Lane> lanes_of(const Stream& stream) {
    std::vector<Lane> lanes;
    EffectNames lost;
    on_deep_stack([&] { lanes = packed_lanes(stream.node, stream.kind == StreamKind::video, Ramps::exact, lost); });
    return lanes;
}

}  // namespace vidlang
