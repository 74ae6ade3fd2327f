#include <algorithm>

#include "backends/core/plan/picture_planner.h"

namespace vidlang {

void PicturePlanner::plan_op(const op::Window& window, const Track& track, const View& view, Segments& out) {
    plan(*track.inputs[0], view.starting_at(-window.start), out);
}

void PicturePlanner::plan_op(const op::Sequence& sequence, const Track& track, const View& view, Segments& out) {
    const std::vector<Seconds>& ends = sequence.ends;
    for (View rest = view; !rest.frames.empty();) {
        const auto end = std::lower_bound(ends.begin(), std::prev(ends.end()), rest.time());
        const Seconds start = end == ends.begin() ? 0 : *std::prev(end);
        const View part = rest.while_within(start, *end);
        plan_fitted(*track.inputs[end - ends.begin()], part.starting_at(start), out);
        rest.frames.begin = part.frames.end;
    }
}

void PicturePlanner::plan_op(const op::Speed& speed, const Track& track, const View& view, Segments& out) {
    View faster = view;
    faster.zero = view.zero * speed.factor;
    faster.step = view.step * speed.factor;
    plan(*track.inputs[0], faster, out);
}

void PicturePlanner::plan_op(const op::Reverse& /*reverse*/, const Track& track, const View& view, Segments& out) {
    // Mirroring swaps the open and closed ends of every range. A nudge far below any timestamp's tick swaps them back.
    const Seconds nudge(1, 30'000'000);
    View mirrored = view;
    mirrored.zero = track.length - view.zero + nudge;
    mirrored.step = -view.step;
    plan(*track.inputs[0], mirrored, out);
}

void PicturePlanner::plan_op(const op::Repeat& /*repeat*/, const Track& track, const View& view, Segments& out) {
    const Track& input = *track.inputs[0];
    Budget::check_segments((std::min(view.step.abs() / input.length, Rational(1)) * view.frames.count()).floor());
    for (View rest = view; !rest.frames.empty();) {
        const Seconds start = input.length * std::max<std::int64_t>((rest.time() / input.length).ceil() - 1, 0);
        const View part = rest.while_within(start, start + input.length);
        plan(input, part.starting_at(start), out);
        rest.frames.begin = part.frames.end;
    }
}

void PicturePlanner::plan_op(const op::Freeze& /*freeze*/, const Track& track, const View& view, Segments& out) {
    // The frame that was last seen, rather than a sliver of the next that a cut between frames leaves at the end.
    const Track& input = *track.inputs[0];
    const Rational rate = input.look.rate.value_or(30);
    View held = view;
    held.zero = std::min((Rational(std::max<std::int64_t>((input.length * rate).round(), 1)) - Rational(1, 2)) / rate,
                         input.length);
    held.step = 0;
    plan(input, held, out);
}

}  // namespace vidlang
