#include "backends/services/interchange/layered_clips.h"

#include <algorithm>
#include <array>

#include "backends/core/plan/budget.h"

namespace vidlang {
namespace {

/// The name of an operation that only changes how its inputs look or sound; empty for any other.
struct EffectName {
    bool is_picture;

    std::string_view operator()(const op::Level& /*op*/) const { return is_picture ? "opacity" : "volume"; }
    std::string_view operator()(const op::Fade& fade) const { return fade.equal_power ? "" : "fade"; }
    std::string_view operator()(const op::Turn& /*op*/) const { return "flip or rotate"; }
    std::string_view operator()(const op::Crop& /*op*/) const { return "crop"; }
    std::string_view operator()(const op::Blur& /*op*/) const { return "blur"; }
    std::string_view operator()(const op::Zoom& /*op*/) const { return "zoom"; }
    std::string_view operator()(const op::Pitch& /*op*/) const { return "pitch"; }
    std::string_view operator()(const op::Board& board) const { return board.cells.size() > 1 ? "stack" : "resize"; }
    std::string_view operator()(const op::Grade& grade) const {
        constexpr std::array names{"brightness", "contrast", "saturation", "hue", "gamma"};
        return names.at(static_cast<std::size_t>(grade.adjustment.kind));
    }
    template <class Other>
    std::string_view operator()(const Other& /*op*/) const {
        return {};
    }
};

/// A track is seen through the clip that it would be if it were a leaf.
using Sight = LaneClip;

/// The part of `sight` that shows an input which starts at `offset` in its track and lasts `length`.
std::optional<Sight> narrowed(Sight sight, Seconds offset, Seconds length) {
    sight.from -= offset;
    if (sight.speed == 0) {
        return sight.from >= 0 && sight.from < length ? std::optional(sight) : std::nullopt;
    }
    const Seconds at_zero = sight.start - sight.from / sight.speed;
    const Seconds at_length = at_zero + length / sight.speed;
    const Seconds start = std::max(sight.start, std::min(at_zero, at_length));
    sight.end = std::min(sight.end, std::max(at_zero, at_length));
    sight.from = sight.leaf_time(start);
    sight.start = start;
    return sight.start < sight.end ? std::optional(sight) : std::nullopt;
}

/// The earliest and the latest time of its track that `sight` shows.
std::pair<Seconds, Seconds> extent_of(const Sight& sight) {
    return std::minmax({sight.from, sight.leaf_time(sight.end)});
}

class ClipCollector {
public:
    explicit ClipCollector(bool is_picture) : is_picture_(is_picture) {}

    /// Puts what `sight` shows of `track` on `layer` and those above it. Gives how many layers that took.
    std::size_t collect(const Track& track, Sight sight, std::size_t layer) {
        budget_.spend();
        if (const std::string_view name = std::visit(EffectName{is_picture_}, track.operation); !name.empty()) {
            sight.effects.insert(name);
        }
        if (track.inputs.size() > 1) {
            sight.origin = {};  // A cut of a whole montage chose none of its clips.
        }
        return std::visit([&](const auto& operation) { return place(operation, track, std::move(sight), layer); },
                          track.operation);
    }

    LayeredClips result() && { return std::move(result_); }

private:
    std::size_t collect_at(const Track& input, Seconds offset, const Sight& sight, std::size_t layer) {
        budget_.spend();
        std::optional<Sight> part = narrowed(sight, offset, input.length);
        return part ? collect(input, std::move(*part), layer) : 0;
    }

    /// Leaves, effects and boards.
    template <class Op>
    std::size_t place(const Op& operation, const Track& track, Sight sight, std::size_t layer) {
        std::size_t used = 0;
        for (const TrackPtr& input : track.inputs) {
            used += collect_at(*input, 0, sight, layer + used);
        }
        if (!track.inputs.empty() || std::is_same_v<Op, op::Blank>) {
            return used;
        }
        if constexpr (requires { operation.origin; }) {
            sight.origin = sight.origin.line != 0 ? sight.origin : operation.origin;
        }
        sight.leaf = &track;
        add(std::move(sight), layer);
        return 1;
    }

    std::size_t place(const op::Window& window, const Track& track, Sight sight, std::size_t layer) {
        sight.origin = window.origin.line != 0 ? window.origin : sight.origin;
        return collect_at(*track.inputs[0], -window.start, sight, layer);
    }

    std::size_t place(const op::Speed& speed, const Track& track, Sight sight, std::size_t layer) {
        sight.from = sight.from * speed.factor;
        sight.speed = sight.speed * speed.factor;
        return collect(*track.inputs[0], std::move(sight), layer);
    }

    std::size_t place(const op::Reverse& /*op*/, const Track& track, Sight sight, std::size_t layer) {
        sight.from = track.length - sight.from;
        sight.speed = -sight.speed;
        return collect(*track.inputs[0], std::move(sight), layer);
    }

    std::size_t place(const op::Freeze& /*op*/, const Track& track, Sight sight, std::size_t layer) {
        const Track& input = *track.inputs[0];
        sight.from = input.length - std::min(input.length / 2, Seconds(1, 1'000'000));
        sight.speed = 0;
        return collect(input, std::move(sight), layer);
    }

    std::size_t place(const op::Sequence& sequence, const Track& track, const Sight& sight, std::size_t layer) {
        const auto [first, last] = extent_of(sight);
        const std::vector<Seconds>& ends = sequence.ends;
        std::size_t used = 0;
        for (std::size_t i = std::upper_bound(ends.begin(), ends.end(), first) - ends.begin();
             i < ends.size() && (i == 0 || ends[i - 1] <= last); ++i) {
            used = std::max(used, collect_at(*track.inputs[i], i == 0 ? 0 : ends[i - 1], sight, layer));
        }
        return used;
    }

    std::size_t place(const op::Repeat& /*op*/, const Track& track, const Sight& sight, std::size_t layer) {
        const Track& input = *track.inputs[0];
        const auto [first, last] = extent_of(sight);
        std::size_t used = 0;
        for (std::int64_t round = (first / input.length).floor(); input.length * round <= last; ++round) {
            used = std::max(used, collect_at(input, input.length * round, sight, layer));
        }
        return used;
    }

    std::size_t place(const op::Overlay& overlay, const Track& track, const Sight& sight, std::size_t layer) {
        const std::size_t used = std::max<std::size_t>(collect_at(*track.inputs[0], 0, sight, layer), 1);
        const std::size_t above = collect_at(*track.inputs[1], overlay.start, sight, layer + used);
        if (above > 0) {
            result_.lost.insert("overlay placement");
        }
        return used + above;
    }

    std::size_t place(const op::Transition& transition, const Track& track, const Sight& sight, std::size_t layer) {
        if (transition.style != TransitionStyle::dissolve) {
            result_.lost.insert("crossfade style");
        }
        const std::size_t used =
            std::max(collect(*track.inputs[0], sight, layer), collect(*track.inputs[1], sight, layer));
        note_crossfade(sight, 0, track.length, layer, used);
        return used;
    }

    /// Sounds that crossfade are layers too, but an editor keeps them on one lane.
    std::size_t place(const op::Layers& layers, const Track& track, const Sight& sight, std::size_t layer) {
        const auto* fade = std::get_if<op::Fade>(&track.inputs[0]->operation);
        const bool crossfades = fade != nullptr && fade->equal_power;
        std::size_t used = 0;
        std::size_t previous = 0;
        for (std::size_t i = 0; i < track.inputs.size(); ++i) {
            const std::size_t own =
                collect_at(*track.inputs[i], layers.starts[i], sight, crossfades ? layer : layer + used);
            if (crossfades && i > 0) {
                note_crossfade(sight, layers.starts[i], fade->out, layer, std::max(own, previous));
            }
            used = crossfades ? std::max(used, own) : used + own;
            previous = own;
        }
        return used;
    }

    void note_crossfade(const Sight& sight, Seconds offset, Seconds length, std::size_t layer, std::size_t layers) {
        const std::optional<Sight> part = narrowed(sight, offset, length);
        for (std::size_t i = 0; part && i < layers; ++i) {
            if ((part->end - part->start) * part->speed.abs() == length) {
                result_.crossfades.emplace(layer + i, part->start, part->end);
            } else {
                result_.lost.insert("crossfade");
            }
        }
    }

    void add(LaneClip clip, std::size_t layer) {
        Budget::check_segments(++clips_);
        result_.lost.insert(clip.effects.begin(), clip.effects.end());
        result_.layers.resize(std::max(result_.layers.size(), layer + 1));
        result_.layers[layer].push_back(std::move(clip));
    }

    bool is_picture_;
    Budget budget_;
    std::int64_t clips_ = 0;
    LayeredClips result_;
};

}  // namespace

LayeredClips layered_clips(const Track& track, bool is_picture) {
    ClipCollector collector(is_picture);
    collector.collect(track, {.end = track.length}, 0);
    return std::move(collector).result();
}

}  // namespace vidlang
