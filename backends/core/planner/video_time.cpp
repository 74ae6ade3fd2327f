#include <algorithm>

#include "backends/core/planner/video_planner.h"

namespace vidlang {

void VideoPlanner::plan_op(const op::Window& window, const Node& node, const VideoRequest& request, Segments& out) {
    plan(*node.inputs[0], request.starting_at(-window.start), out);
}

void VideoPlanner::plan_op(const op::Sequence& sequence, const Node& node, const VideoRequest& request, Segments& out) {
    const std::vector<Seconds>& ends = sequence.ends;
    for (VideoRequest rest = request; !rest.frames.empty();) {
        const auto end = std::lower_bound(ends.begin(), std::prev(ends.end()), rest.time());
        const Seconds start = end == ends.begin() ? 0 : *std::prev(end);
        const VideoRequest part = rest.while_within(start, *end);
        plan_fitted(*node.inputs[end - ends.begin()], part.starting_at(start), out);
        rest.frames.begin = part.frames.end;
    }
}

void VideoPlanner::plan_op(const op::Speed& speed, const Node& node, const VideoRequest& request, Segments& out) {
    VideoRequest faster = request;
    faster.zero = request.zero * speed.factor;
    faster.step = request.step * speed.factor;
    plan(*node.inputs[0], faster, out);
}

void VideoPlanner::plan_op(const op::Retime& retime, const Node& node, const VideoRequest& request, Segments& out) {
    for (VideoRequest rest = request; !rest.frames.empty();) {
        const Retiming::Run& run = retime.retiming->runs_during(rest.time(), rest.time()).front();
        const VideoRequest part = rest.while_within(run.from.output, run.to.output);
        plan(*node.inputs[0], part.retimed(retime.retiming, run), out);
        rest.frames.begin = part.frames.end;
    }
}

void VideoPlanner::plan_op(const op::Reverse& /*reverse*/, const Node& node, const VideoRequest& request,
                           Segments& out) {
    // Mirroring swaps the open and closed ends of every range. A nudge far below any timestamp's tick swaps them back.
    const Seconds nudge(1, 30'000'000);
    VideoRequest mirrored = request;
    mirrored.zero = node.length - request.zero + nudge;
    mirrored.step = -request.step;
    plan(*node.inputs[0], mirrored, out);
}

void VideoPlanner::plan_op(const op::Repeat& /*repeat*/, const Node& node, const VideoRequest& request, Segments& out) {
    const Node& input = *node.inputs[0];
    Budget::check_segments((std::min(request.step.abs() / input.length, Rational(1)) * request.frames.count()).floor());
    for (VideoRequest rest = request; !rest.frames.empty();) {
        const Seconds start = input.length * std::max<std::int64_t>((rest.time() / input.length).ceil() - 1, 0);
        const VideoRequest part = rest.while_within(start, start + input.length);
        plan(input, part.starting_at(start), out);
        rest.frames.begin = part.frames.end;
    }
}

void VideoPlanner::plan_op(const op::Freeze& /*freeze*/, const Node& node, const VideoRequest& request, Segments& out) {
    plan(*node.inputs[0], request.holding_last_frame(*node.inputs[0]), out);
}

}  // namespace vidlang
