#include <algorithm>

#include "backends/core/effects/stabilize.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

/// Null for a file that has no shot, which is a still.
std::shared_ptr<const SteadiedShot> nearest_shot(const op::Stabilize& step, const primitive::Footage& footage) {
    const Rational frame = footage.first * footage.source->video->rate;
    std::shared_ptr<const SteadiedShot> nearest;
    Rational least;
    for (const std::shared_ptr<const SteadiedShot>& shot : step.shots) {
        const Rational distance = std::max(shot->first - frame, frame - (shot->first + std::ssize(shot->corrections)));
        if (shot->source == footage.source->identity && (!nearest || distance < least)) {
            nearest = shot;
            least = distance;
        }
    }
    return nearest;
}

/// A correction belongs to a frame of a file, so it goes straight onto the footage. No change of speed, rate or
/// geometry can then part the two.
FrameGraphPtr with_steadied_footage(const FrameGraphPtr& graph, const op::Stabilize& step) {
    if (const auto* footage = std::get_if<primitive::Footage>(&graph->primitive)) {
        const std::shared_ptr<const SteadiedShot> shot = nearest_shot(step, *footage);
        if (!shot) {
            return graph;
        }
        const VideoStream& stream = *footage->source->video;
        primitive::Footage measured = *footage;
        // Frames that come unevenly are picked at the times at which they were measured.
        if ((footage->step * stream.rate).is_whole()) {
            measured.first = (Rational((footage->first * stream.rate).ceil()) - Rational(1, 2)) / stream.rate;
        }
        const Ramp frame{(measured.first * stream.rate - shot->first).to_double(),
                         (measured.step * stream.rate).to_double()};
        return make_graph(primitive::Effect{{{&effects::stabilize, {frame}, shot}}},
                          {make_graph(measured, {}, graph->size, graph->format)}, graph->size, graph->format);
    }
    // Footage that is steadied twice would shake the other way.
    if (const auto* effect = std::get_if<primitive::Effect>(&graph->primitive);
        effect != nullptr && effect->steps.front().effect == &effects::stabilize) {
        return with_steadied_footage(graph->inputs[0], step);
    }
    std::vector<FrameGraphPtr> inputs = graph->inputs;
    for (FrameGraphPtr& input : inputs) {
        input = with_steadied_footage(input, step);
    }
    return inputs == graph->inputs ? graph
                                   : make_graph(graph->primitive, std::move(inputs), graph->size, graph->format);
}

}  // namespace

void VideoPlanner::plan_op(const op::Stabilize& step, const Node& node, const VideoRequest& request, Segments& out) {
    const std::size_t first = out.size();
    plan(*node.inputs[0], request, out);
    wrap(out, first, [&](const Segment& segment) {
        budget_.spend(segment.graph->parts + std::ssize(step.shots) / 8);
        return with_steadied_footage(segment.graph, step);
    });
}

}  // namespace vidlang
