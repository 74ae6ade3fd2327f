#include "backends/core/timeline/track.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"

namespace vidlang {
namespace {

using Sizing = Look::Sizing;

template <class... Kinds>
bool is_any(const Operation& operation) {
    return (std::holds_alternative<Kinds>(operation) || ...);
}

/// Frees a chain of any depth in a loop, where nested destructors would overflow the stack.
void release_track(const Track* track) {
    thread_local std::vector<const Track*>* waiting = nullptr;
    if (waiting != nullptr) {
        waiting->push_back(track);
        return;
    }
    std::vector<const Track*> queue{track};
    waiting = &queue;
    while (!queue.empty()) {
        const std::unique_ptr<const Track> next(queue.back());
        queue.pop_back();
    }
    waiting = nullptr;
}

TrackPtr checked_track(Track track) {
    limits::check_length(track.length);
    limits::check_size(track.look.size);
    if (track.depth > limits::edit_depth) {
        throw Fault(FaultKind::limit,
                    fmt::format("this value has passed the limit of {} edits one upon another", limits::edit_depth),
                    "collect the pieces in a list and join them once");
    }
    return {new Track(std::move(track)), release_track};
}

Look joined_look(Look first, const Look& second) {
    first.mixed = first.mixed || second.mixed;
    if (first.sizing != Sizing::blank && second.sizing != Sizing::blank) {
        first.mixed = first.mixed || first.size != second.size || first.has_size() != second.has_size();
    }
    if (second.sizing > first.sizing) {
        first.sizing = second.sizing;
        first.size = second.size;
    } else if (second.sizing == Sizing::lettering && first.sizing == Sizing::lettering) {
        first.size = {std::max(first.size.width, second.size.width), std::max(first.size.height, second.size.height)};
    }
    first.elastic = first.elastic && second.elastic;
    first.rate = first.rate ? first.rate : second.rate;
    first.matrix = first.matrix ? first.matrix : second.matrix;
    first.sample_rate = std::max(first.sample_rate, second.sample_rate);
    first.channels = std::max(first.channels, second.channels);
    return first;
}

Look look_of(const Operation& operation, const std::vector<TrackPtr>& inputs) {
    const Look& first = inputs.front()->look;
    Look look = first;
    for (auto input = std::next(inputs.begin()); input != inputs.end(); ++input) {
        look = joined_look(look, (*input)->look);
    }
    const auto give_size = [&look](Size size) {
        look.sizing = std::max(look.sizing, Sizing::still);
        look.size = size;
    };
    if (const auto* crop = std::get_if<op::Crop>(&operation)) {
        give_size(crop->rect.size);
    } else if (const auto* board = std::get_if<op::Board>(&operation)) {
        give_size(board->size);
    } else if (const auto* turn = std::get_if<op::Turn>(&operation); turn != nullptr && look.sizing != Sizing::flat) {
        look.size = turn->orientation.applied_to(look.size);
    } else if (is_any<op::Overlay>(operation)) {
        look.sizing = first.sizing == Sizing::blank ? Sizing::flat : first.sizing;
        look.size = first.size;
        look.elastic = first.elastic;
    }
    if (is_any<op::Crop, op::Board, op::Turn, op::Overlay, op::Zoom, op::Blur>(operation)) {
        look.mixed = false;
    }
    if (is_any<op::Window, op::Sequence, op::Layers, op::Speed, op::Repeat, op::Freeze, op::Transition>(operation)) {
        look.elastic = false;
    }
    return look;
}

/// One window for `first` followed by `second`, if they are neighbouring windows of one track.
TrackPtr rejoined(const TrackPtr& first, const TrackPtr& second) {
    const auto* before = std::get_if<op::Window>(&first->operation);
    const auto* after = std::get_if<op::Window>(&second->operation);
    if (before == nullptr || after == nullptr || first->inputs != second->inputs ||
        before->start + first->length != after->start || before->origin.line != after->origin.line) {
        return nullptr;
    }
    return window(first->inputs[0], before->start, first->length + second->length, before->origin);
}

}  // namespace

TrackPtr make_track(Operation operation, std::vector<TrackPtr> inputs, Seconds length) {
    const Look look = look_of(operation, inputs);
    int depth = 0;
    for (const TrackPtr& input : inputs) {
        depth = std::max(depth, input->depth + 1);
    }
    return checked_track({std::move(operation), std::move(inputs), length, look, depth});
}

TrackPtr make_leaf(Operation operation, Seconds length, const Look& look) {
    return checked_track({std::move(operation), {}, length, look, 0});
}

TrackPtr make_effect(Operation operation, const TrackPtr& input) {
    return make_track(std::move(operation), {input}, input->length);
}

TrackPtr window(const TrackPtr& track, Seconds start, Seconds length, Origin origin) {
    if (start == 0 && length == track->length && !track->look.elastic) {
        return track;
    }
    if (const auto* inner = std::get_if<op::Window>(&track->operation)) {
        return make_track(op::Window{inner->start + start, origin.line != 0 ? origin : inner->origin}, track->inputs,
                          length);
    }
    return make_track(op::Window{start, origin}, {track}, length);
}

TrackPtr sequence(const std::vector<TrackPtr>& parts) {
    std::vector<TrackPtr> kept;
    std::vector<Seconds> ends;
    Seconds length;
    for (const TrackPtr& part : parts) {
        if (part->length == 0) {
            continue;
        }
        length += part->length;
        if (TrackPtr whole = kept.empty() ? nullptr : rejoined(kept.back(), part)) {
            kept.back() = std::move(whole);
            ends.back() = length;
        } else {
            kept.push_back(part);
            ends.push_back(length);
        }
    }
    if (kept.size() <= 1) {
        return kept.empty() ? make_leaf(op::Blank{}, 0) : kept[0];
    }
    return make_track(op::Sequence{std::move(ends)}, std::move(kept), length);
}

TrackPtr lasting(const TrackPtr& track, Seconds length) {
    if (length <= track->length) {
        return window(track, 0, length);
    }
    return sequence({track, make_leaf(op::Blank{}, length - track->length)});
}

TrackPtr stretched(const TrackPtr& track, Seconds length) {
    if (!track->look.elastic || track->length == length) {
        return track;
    }
    if (track->inputs.empty()) {
        return make_leaf(track->operation, length, track->look);
    }
    const auto* overlay = std::get_if<op::Overlay>(&track->operation);
    std::vector<TrackPtr> inputs;
    for (std::size_t i = 0; i < track->inputs.size(); ++i) {
        const TrackPtr& input = track->inputs[i];
        const Seconds room = overlay != nullptr && i == 1 ? std::max(length - overlay->start, Seconds(0)) : length;
        // A picture stacked with itself is rebuilt once, which keeps repeated stacking linear.
        inputs.push_back(i > 0 && input == track->inputs[0] && room == length ? inputs[0] : stretched(input, room));
    }
    return make_track(track->operation, std::move(inputs), length);
}

}  // namespace vidlang
