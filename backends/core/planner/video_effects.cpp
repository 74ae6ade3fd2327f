#include <algorithm>

#include "backends/core/base/limits.h"
#include "backends/core/effects/stabilize.h"
#include "backends/core/planner/image_segments.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

/// Effects in the order in which they act.
using Chain = std::vector<const op::Effect*>;

bool is_colour_formula(const Node& node) {
    const auto* step = std::get_if<op::Effect>(&node.operation);
    return step != nullptr && step->effect->is_colour_formula();
}

/// The leading frames over which every argument stays on one leg.
VideoRequest while_on_one_leg(VideoRequest request, const Chain& chain) {
    for (const op::Effect* step : chain) {
        for (const Curve& argument : step->arguments) {
            const Curve::Leg leg = argument.leg_at(request.time());
            request = request.while_within(leg.from, leg.to);
        }
    }
    return request;
}

/// The effects that change anything in `part`, with their arguments from output frame `first` on.
std::vector<EffectStep> steps_from(std::int64_t first, const VideoRequest& part, const Chain& chain) {
    std::vector<EffectStep> steps;
    for (const op::Effect* link : chain) {
        EffectStep step{link->effect, {}, link->table};
        for (std::size_t at = 0; at < link->arguments.size(); ++at) {
            const Ramp ramp = part.ramp(link->arguments[at].leg_at(part.time()), first);
            const double scale = link->effect->parameters.at(at).in_pixels
                                     ? static_cast<double>(part.pixels.width) / part.frame.width
                                     : 1;
            step.arguments.push_back(ramp.scaled(scale));
        }
        if (!step.is_constant() || !step.effect->changes_nothing(step.arguments_at(0))) {
            steps.push_back(std::move(step));
        }
    }
    return steps;
}

double magnification_of(const Effect& effect, EffectArguments arguments) {
    const auto* kernel = std::get_if<FrameKernel>(&effect.kernel);
    return kernel != nullptr && kernel->magnification != nullptr ? kernel->magnification(arguments) : 1;
}

double least_magnification(const EffectStep& step, std::int64_t frames) {
    const auto at = [&](std::int64_t frame) { return magnification_of(*step.effect, step.arguments_at(frame)); };
    double least = std::min(at(0), at(frames - 1));
    // An eased value may overshoot between its ends.
    if (!std::ranges::all_of(step.arguments, [](const Ramp& argument) { return argument.pace.is_even(); })) {
        for (std::int64_t frame = 0; frame < frames; frame += 1 + frames / 1000) {
            least = std::min(least, at(frame));
        }
    }
    return least;
}

/// The size at which an effect's input is drawn. Drawing it larger keeps a zoomed-in photo sharp, and beyond twice the
/// size the effect's own resampling would alias. A scalable image goes on to twice the `least` magnification.
Size oversampled(const op::Effect& step, const Node& input, double least, const VideoRequest& request) {
    if (std::holds_alternative<EngineKernel>(step.effect->kernel)) {
        return request.frame;
    }
    std::vector<double> highest(step.arguments.size());
    std::transform(step.arguments.begin(), step.arguments.end(), highest.begin(), std::mem_fn(&Curve::highest));
    const Size size = request.pixels;
    const double detail = std::max(1.0, static_cast<double>(request.frame.width) / size.width);
    const double useful =
        std::max(std::min(detail, 2.0), std::min(scalable_detail(input, size), 2 * std::max(least, 1.0)));
    const double factor = std::min({magnification_of(*step.effect, highest), useful,
                                    static_cast<double>(limits::frame_side) / std::max(size.width, size.height)});
    const auto scaled = [&](int side) { return std::max(2, 2 * static_cast<int>(side * factor / 2)); };
    return factor == 1 ? size : Size{scaled(size.width), scaled(size.height)};
}

/// Colour formulas join those that the input ends with.
FrameGraphPtr with_steps(FrameGraphPtr input, std::vector<EffectStep> steps, Size size) {
    primitive::Effect effect{std::move(steps)};
    if (const auto* earlier = std::get_if<primitive::Effect>(&input->primitive);
        earlier != nullptr && earlier->is_grade() && effect.is_grade()) {
        effect.steps.insert(effect.steps.begin(), earlier->steps.begin(), earlier->steps.end());
        input = FrameGraphPtr(input->inputs[0]);
    }
    const Effect& kind = *effect.steps.front().effect;
    const FrameFormat format = input->format.with_alpha(kind.adds_alpha());
    if (std::holds_alternative<EngineKernel>(kind.kernel) && input->size != size) {
        return make_graph(primitive::Scale{}, {make_graph(std::move(effect), {input}, input->size, format)}, size,
                          format);
    }
    return make_graph(std::move(effect), {input}, size, format);
}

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

void VideoPlanner::plan_op(const op::Effect& effect, const Node& node, const VideoRequest& request, Segments& out) {
    // A run of colour formulas is taken whole, because adding them one at a time would take quadratic work.
    Chain chain{&effect};
    const Node* input = node.inputs[0].get();
    for (; is_colour_formula(node) && is_colour_formula(*input); input = input->inputs[0].get()) {
        chain.push_back(&std::get<op::Effect>(input->operation));
    }
    std::reverse(chain.begin(), chain.end());

    for (VideoRequest rest = request; !rest.frames.empty();) {
        const VideoRequest part = while_on_one_leg(rest, chain);
        rest.frames.begin = part.frames.end;
        const std::vector<EffectStep> steps = steps_from(part.frames.begin, part, chain);
        const double least = steps.empty() ? 1 : least_magnification(steps.front(), part.frames.count());
        VideoRequest finer = part;
        finer.pixels = steps.empty() ? part.pixels : oversampled(effect, *input, least, part);
        const std::size_t first = out.size();
        plan(*input, finer, out);
        if (steps.empty()) {
            continue;
        }
        const bool needs_alpha = !part.opaque && least < 1;
        wrap(out, first, [&](const Segment& segment) {
            const FrameGraphPtr below = needs_alpha ? layering::with_alpha(segment.graph) : segment.graph;
            FrameGraphPtr result = with_steps(below, steps_from(segment.frames.begin, part, chain), part.pixels);
            const auto* made = std::get_if<primitive::Effect>(&result->primitive);
            budget_.spend(made != nullptr ? std::ssize(made->steps) / 8 : 0);
            return part.opaque && result->has_alpha() ? layering::placed(result, {}, part.background()) : result;
        });
    }
}

}  // namespace vidlang
