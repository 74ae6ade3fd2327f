#include "backends/services/interchange/layered_clips.h"

#include <algorithm>
#include <array>

#include "backends/core/base/overloaded.h"
#include "backends/core/planner/budget.h"

namespace vidlang {
namespace {

/// The name of an operation that only changes how its inputs look or sound; empty for any other.
struct EffectName {
    bool is_video;

    std::string_view operator()(const op::Level& level) const {
        const std::string_view gain = level.curve.is_always(0) ? mute_effect : "volume";
        return is_video ? "opacity" : gain;
    }
    std::string_view operator()(const op::Fade& fade) const { return fade.equal_power ? "" : "fade"; }
    std::string_view operator()(const op::Orient& /*op*/) const { return "flip or rotate"; }
    std::string_view operator()(const op::Crop& /*op*/) const { return "crop"; }
    std::string_view operator()(const op::Pan& /*op*/) const { return "crop"; }
    std::string_view operator()(const op::Rotate& /*op*/) const { return "flip or rotate"; }
    std::string_view operator()(const op::Scale& /*op*/) const { return "scale"; }
    std::string_view operator()(const op::Mask& /*op*/) const { return "mask"; }
    std::string_view operator()(const op::Pitch& /*op*/) const { return "pitch"; }
    std::string_view operator()(const op::Filter& step) const { return name_of(*step.filter); }
    std::string_view operator()(const op::Stabilize& /*op*/) const { return "stabilize"; }
    std::string_view operator()(const op::Layout& layout) const {
        if (layout.background) {
            return "row or column";
        }
        return layout.cells.size() > 1 ? "stack" : "resize";
    }
    std::string_view operator()(const op::Drawn& /*op*/) const { return {}; }
    std::string_view operator()(const op::Effect& step) const { return step.effect->name; }
    template <OneOf<op::Blank, op::Window, op::Sequence, op::Layers, op::Speed, op::Retime, op::Reverse, op::Repeat,
                    op::Footage, op::Flat, op::Text, op::Freeze, op::Overlay, op::Transition, op::Recording, op::Tone,
                    op::Texts>
                  Other>
    std::string_view operator()(const Other& /*op*/) const {
        return {};
    }
};

/// A node is seen through the clip that it would be if it were a leaf.
using ClipWindow = LaneClip;

/// The part of `seen_window` that shows an input which starts at `offset` in its node and lasts `length`.
std::optional<ClipWindow> narrowed(ClipWindow seen_window, Seconds offset, Seconds length) {
    seen_window.from -= offset;
    if (seen_window.speed == 0) {
        return seen_window.from >= 0 && seen_window.from < length ? std::optional(seen_window) : std::nullopt;
    }
    const Seconds at_zero = seen_window.start - seen_window.from / seen_window.speed;
    const Seconds at_length = at_zero + length / seen_window.speed;
    const Seconds start = std::max(seen_window.start, std::min(at_zero, at_length));
    seen_window.end = std::min(seen_window.end, std::max(at_zero, at_length));
    seen_window.from = seen_window.leaf_time(start);
    seen_window.start = start;
    return seen_window.start < seen_window.end ? std::optional(seen_window) : std::nullopt;
}

/// The earliest and the latest time of its node that `seen_window` shows.
std::pair<Seconds, Seconds> extent_of(const ClipWindow& seen_window) {
    return std::minmax({seen_window.from, seen_window.leaf_time(seen_window.end)});
}

/// Whether the node shows several inputs, none of which is its main one.
bool is_montage(const Node& node) {
    return node.inputs.size() > 1 && !std::holds_alternative<op::Overlay>(node.operation) &&
           !std::holds_alternative<op::Mask>(node.operation);
}

/// An overlay edits its top alone, which `place` notes.
bool edits_every_input(const Node& node) {
    const Operation& operation = node.operation;
    return !node.inputs.empty() && !std::holds_alternative<op::Window>(operation) &&
           !std::holds_alternative<op::Sequence>(operation) && !std::holds_alternative<op::Layers>(operation) &&
           !std::holds_alternative<op::Overlay>(operation);
}

class ClipCollector {
public:
    ClipCollector(bool is_video, Ramps ramps) : is_video_(is_video), ramps_(ramps) {}

    /// Puts what `seen_window` shows of `node` on `layer` and those above it. Gives how many layers that took.
    std::size_t collect(const Node& node, ClipWindow seen_window, std::size_t layer) {
        budget_.spend();
        if (const std::string_view name = std::visit(EffectName{is_video_}, node.operation); !name.empty()) {
            seen_window.effects.insert(name);
        }
        if (edits_every_input(node)) {
            seen_window = edited_by(node, std::move(seen_window));
        }
        if (is_montage(node)) {
            seen_window.origin = {};  // A cut of a whole montage chose none of its clips.
        }
        return std::visit([&](const auto& operation) { return place(operation, node, std::move(seen_window), layer); },
                          node.operation);
    }

    LayeredClips result() && { return std::move(result_); }

private:
    LaneEdit edit_of(const Node& node, const ClipWindow& seen_window) const {
        return {&node, seen_window.start, seen_window.from, seen_window.speed, ramp_};
    }

    ClipWindow edited_by(const Node& node, ClipWindow seen_window) const {
        if (seen_window.edits.size() == most_lane_edits) {
            seen_window.edits.erase(seen_window.edits.begin());
        }
        seen_window.edits.push_back(edit_of(node, seen_window));
        return seen_window;
    }

    std::pair<Seconds, Seconds> output_times(const ClipWindow& seen_window) const {
        if (!ramp_) {
            return {seen_window.start, seen_window.end};
        }
        return std::minmax({ramp_->output_time(seen_window.start), ramp_->output_time(seen_window.end)});
    }

    std::size_t collect_at(const Node& input, Seconds offset, const ClipWindow& seen_window, std::size_t layer) {
        budget_.spend();
        std::optional<ClipWindow> part = narrowed(seen_window, offset, input.length);
        return part ? collect(input, std::move(*part), layer) : 0;
    }

    /// Leaves, effects and boards.
    template <class Op>
    std::size_t place(const Op& operation, const Node& node, ClipWindow seen_window, std::size_t layer) {
        std::size_t used = 0;
        for (const NodePtr& input : node.inputs) {
            used += collect_at(*input, 0, seen_window, layer + used);
        }
        if (!node.inputs.empty() || std::is_same_v<Op, op::Blank>) {
            return used;
        }
        if constexpr (requires { operation.origin; }) {
            seen_window.origin = seen_window.origin.line != 0 ? seen_window.origin : operation.origin;
        }
        seen_window.leaf = &node;
        add(std::move(seen_window), layer);
        return 1;
    }

    std::size_t place(const op::Window& window, const Node& node, ClipWindow seen_window, std::size_t layer) {
        seen_window.origin = window.origin.line != 0 ? window.origin : seen_window.origin;
        return collect_at(*node.inputs[0], -window.start, seen_window, layer);
    }

    std::size_t place(const op::Speed& speed, const Node& node, ClipWindow seen_window, std::size_t layer) {
        seen_window.from = seen_window.from * speed.factor;
        seen_window.speed = seen_window.speed * speed.factor;
        return collect(*node.inputs[0], std::move(seen_window), layer);
    }

    std::size_t place(const op::Retime& retime, const Node& node, const ClipWindow& seen_window, std::size_t layer) {
        return ramps_ == Ramps::exact ? place_exactly(*retime.retiming, node, seen_window, layer)
                                      : place_runs(retime, node, seen_window, layer);
    }

    std::size_t place_exactly(const Retiming& retiming, const Node& node, ClipWindow seen_window, std::size_t layer) {
        const Seconds first = retiming.input_time(seen_window.from);
        if (seen_window.speed == 0) {
            seen_window.from = first;
            return collect(*node.inputs[0], std::move(seen_window), layer);
        }
        const Seconds last = retiming.input_time(seen_window.leaf_time(seen_window.end));
        const std::shared_ptr<const LaneRamp> outer = ramp_;
        ramp_ = std::make_shared<const LaneRamp>(
            LaneRamp{&retiming, edit_of(node, seen_window), seen_window.end, first, last});
        seen_window.start = seen_window.from = std::min(first, last);
        seen_window.end = std::max(first, last);
        seen_window.speed = 1;
        seen_window.effects.insert("speed ramp");
        const std::size_t used = collect(*node.inputs[0], std::move(seen_window), layer);
        ramp_ = outer;
        return used;
    }

    /// An editor's clip has one speed, so each run of a ramp becomes a clip at its mean speed.
    std::size_t place_runs(const op::Retime& retime, const Node& node, const ClipWindow& seen_window,
                           std::size_t layer) {
        const auto [first, last] = extent_of(seen_window);
        std::size_t used = 0;
        for (const Retiming::Run& run : retime.retiming->runs_during(first, last)) {
            if (std::optional<ClipWindow> part =
                    narrowed(seen_window, run.from.output, run.to.output - run.from.output)) {
                part->from = run.from.input + part->from * run.mean_speed();
                part->speed = part->speed * run.mean_speed();
                if (!run.is_steady) {
                    part->effects.insert("speed ramp");
                }
                used = std::max(used, collect(*node.inputs[0], std::move(*part), layer));
            }
        }
        return used;
    }

    std::size_t place(const op::Mask& /*op*/, const Node& node, const ClipWindow& seen_window, std::size_t layer) {
        return collect(*node.inputs[0], seen_window, layer);
    }

    std::size_t place(const op::Reverse& /*op*/, const Node& node, ClipWindow seen_window, std::size_t layer) {
        seen_window.from = node.length - seen_window.from;
        seen_window.speed = -seen_window.speed;
        return collect(*node.inputs[0], std::move(seen_window), layer);
    }

    std::size_t place(const op::Freeze& /*op*/, const Node& node, ClipWindow seen_window, std::size_t layer) {
        const Node& input = *node.inputs[0];
        seen_window.from = input.length - std::min(input.length / 2, Seconds(1, 1'000'000));
        seen_window.speed = 0;
        return collect(input, std::move(seen_window), layer);
    }

    std::size_t place(const op::Sequence& sequence, const Node& node, const ClipWindow& seen_window,
                      std::size_t layer) {
        const auto [first, last] = extent_of(seen_window);
        const std::vector<Seconds>& ends = sequence.ends;
        std::size_t used = 0;
        for (std::size_t i = std::upper_bound(ends.begin(), ends.end(), first) - ends.begin();
             i < ends.size() && (i == 0 || ends[i - 1] <= last); ++i) {
            used = std::max(used, collect_at(*node.inputs[i], i == 0 ? 0 : ends[i - 1], seen_window, layer));
        }
        return used;
    }

    std::size_t place(const op::Repeat& /*op*/, const Node& node, const ClipWindow& seen_window, std::size_t layer) {
        const Node& input = *node.inputs[0];
        const auto [first, last] = extent_of(seen_window);
        std::size_t used = 0;
        for (std::int64_t round = (first / input.length).floor(); input.length * round <= last; ++round) {
            used = std::max(used, collect_at(input, input.length * round, seen_window, layer));
        }
        return used;
    }

    std::size_t place(const op::Overlay& overlay, const Node& node, const ClipWindow& seen_window, std::size_t layer) {
        const std::size_t used = std::max<std::size_t>(collect_at(*node.inputs[0], 0, seen_window, layer), 1);
        ClipWindow top = edited_by(node, seen_window);
        top.origin = {};
        const std::size_t above = collect_at(*node.inputs[1], overlay.start, top, layer + used);
        if (above > 0) {
            result_.lost.insert("overlay placement");
        }
        return used + above;
    }

    std::size_t place(const op::Transition& transition, const Node& node, const ClipWindow& seen_window,
                      std::size_t layer) {
        if (transition.style != TransitionStyle::dissolve) {
            result_.lost.insert("crossfade style");
        }
        const std::size_t used =
            std::max(collect(*node.inputs[0], seen_window, layer), collect(*node.inputs[1], seen_window, layer));
        note_crossfade(seen_window, 0, node.length, layer, used);
        return used;
    }

    /// Sounds that crossfade are layers too, but an editor keeps them on one lane.
    std::size_t place(const op::Layers& layers, const Node& node, const ClipWindow& seen_window, std::size_t layer) {
        const auto* fade = std::get_if<op::Fade>(&node.inputs[0]->operation);
        const bool crossfades = fade != nullptr && fade->equal_power;
        std::size_t used = 0;
        std::size_t previous = 0;
        for (std::size_t i = 0; i < node.inputs.size(); ++i) {
            const std::size_t own =
                collect_at(*node.inputs[i], layers.starts[i], seen_window, crossfades ? layer : layer + used);
            if (crossfades && i > 0) {
                note_crossfade(seen_window, layers.starts[i], fade->out, layer, std::max(own, previous));
            }
            used = crossfades ? std::max(used, own) : used + own;
            previous = own;
        }
        return used;
    }

    void note_crossfade(const ClipWindow& seen_window, Seconds offset, Seconds length, std::size_t layer,
                        std::size_t layers) {
        const std::optional<ClipWindow> part = narrowed(seen_window, offset, length);
        for (std::size_t i = 0; part && i < layers; ++i) {
            if ((part->end - part->start) * part->speed.abs() == length) {
                const auto [start, end] = output_times(*part);
                result_.crossfades.emplace(layer + i, start, end);
            } else {
                result_.lost.insert("crossfade");
            }
        }
    }

    void add(LaneClip clip, std::size_t layer) {
        Budget::check_segments(++clips_);
        if (ramp_) {
            clip.ramped = edit_of(*clip.leaf, clip);
            std::tie(clip.start, clip.end) = output_times(clip);
            if (clip.start == clip.end) {
                return;
            }
            clip.from = clip.leaf_time(clip.start);
            clip.speed = (clip.leaf_time(clip.end) - clip.from) / (clip.end - clip.start);
        }
        result_.lost.insert(clip.effects.begin(), clip.effects.end());
        result_.layers.resize(std::max(result_.layers.size(), layer + 1));
        result_.layers[layer].push_back(std::move(clip));
    }

    bool is_video_;
    Ramps ramps_;
    /// While the input of an exact ramp is collected, windows start and end in that input's time.
    std::shared_ptr<const LaneRamp> ramp_;
    Budget budget_;
    std::int64_t clips_ = 0;
    LayeredClips result_;
};

}  // namespace

LayeredClips layered_clips(const Node& node, bool is_video, Ramps ramps) {
    ClipCollector collector(is_video, ramps);
    collector.collect(node, {.end = node.length}, 0);
    return std::move(collector).result();
}

}  // namespace vidlang
