#include "backends/core/plan/frame_graph.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/base/overloaded.h"
#include "backends/core/base/string_literal.h"

namespace vidlang {
namespace {

/// Calls `visit` on everything in a primitive that can change from frame to frame: a Ramp, or a leaf that moves.
template <class AnyPrimitive, class Visit>
void for_each_motion(AnyPrimitive& primitive, const Visit& visit) {
    std::visit(
        [&]<class Kind>(Kind& kind) {
            using Plain = std::remove_const_t<Kind>;
            if constexpr (OneOf<Plain, primitive::Footage, primitive::Animation>) {
                visit(kind);
            } else if constexpr (std::same_as<Plain, primitive::Effect>) {
                for (auto& step : kind.steps) {
                    std::for_each(step.arguments.begin(), step.arguments.end(), visit);
                }
            } else if constexpr (std::same_as<Plain, primitive::Composite>) {
                for (auto& layer : kind.layers) {
                    for (auto* ramp : {&layer.x, &layer.y, &layer.opacity, &layer.reveal}) {
                        visit(*ramp);
                    }
                }
            } else {
                static_assert(OneOf<Plain, primitive::Graphic, primitive::Solid, primitive::Convert, primitive::Orient,
                                    primitive::Crop, primitive::Scale>);
            }
        },
        primitive);
}

std::string ramp_text(const Ramp& ramp) {
    if (ramp.step != 0 && !ramp.pace.is_even()) {
        return fmt::format("{:.4g} on a curve", ramp.first);
    }
    return ramp.step == 0 ? fmt::format("{:.4g}", ramp.first)
                          : fmt::format("{:.4g} {:+.4g}/frame", ramp.first, ramp.step);
}

struct PrimitiveText {
    const FrameGraph& graph;

    std::string operator()(const primitive::Footage& footage) const {
        const VideoStream& stream = *footage.source->video;
        if (stream.still) {
            return fmt::format("still {}", string_literal(footage.source->shown));
        }
        if (!footage.pace.is_even()) {
            return fmt::format("footage {} at {}, in a speed ramp", string_literal(footage.source->shown),
                               time_text(footage.first));
        }
        const Rational pace = footage.step * stream.rate;
        return fmt::format("footage {} at {}{}", string_literal(footage.source->shown), time_text(footage.first),
                           pace == 1 ? "" : fmt::format(", {} frames a frame", pace.decimal()));
    }
    std::string operator()(const primitive::Graphic& graphic) const { return graphic.label; }
    std::string operator()(const primitive::Animation& animation) const {
        return fmt::format("{} at {}", animation.label, time_text(animation.first));
    }
    std::string operator()(const primitive::Solid& solid) const {
        const Rgba c = solid.colour;
        return fmt::format("solid #{:02x}{:02x}{:02x}{}", c.red, c.green, c.blue,
                           c.alpha == 255 ? "" : fmt::format("{:02x}", c.alpha));
    }
    std::string operator()(const primitive::Convert& convert) const {
        const FrameFormat& from = graph.inputs.front()->format;
        return fmt::format("convert from {}{}", name_of(from),
                           from.colour.is_hdr() ? fmt::format(", up to {} nits", convert.peak_nits) : "");
    }
    std::string operator()(const primitive::Effect& effect) const {
        std::vector<std::string> steps;
        for (const EffectStep& step : effect.steps) {
            steps.emplace_back(step.effect->name);
            steps.back() += step.table ? ' ' + step.table->label : "";
            for (std::size_t at = 0; at < step.arguments.size(); ++at) {
                const Ramp& argument = step.arguments[at];
                const bool is_colour = at < step.effect->parameters.size() && step.effect->parameters[at].is_colour;
                steps.back() +=
                    is_colour ? fmt::format(" #{:06x}", static_cast<int>(argument.first)) : ' ' + ramp_text(argument);
            }
        }
        return fmt::format("{}{}", effect.is_grade() ? "grade " : "", fmt::join(steps, ", "));
    }
    std::string operator()(const primitive::Orient& turn) const {
        const Orientation o = turn.orientation;
        return fmt::format("turn{}{}{}", o.transpose ? " transpose" : "", o.flip_h ? " flip-h" : "",
                           o.flip_v ? " flip-v" : "");
    }
    std::string operator()(const primitive::Crop& crop) const { return fmt::format("crop at {}, {}", crop.x, crop.y); }
    std::string operator()(const primitive::Scale& /*scale*/) const { return "scale"; }
    std::string operator()(const primitive::Composite& composite) const {
        std::string text = "composite";
        for (const primitive::Layer& layer : composite.layers) {
            if (layer.mode == BlendMode::mask) {
                text += " [mask]";
                continue;
            }
            text += fmt::format(" [at {}, {}{}{}]", ramp_text(layer.x), ramp_text(layer.y),
                                layer.opacity.is_always(1) ? "" : "; opacity " + ramp_text(layer.opacity),
                                layer.reveal.is_always(1) ? "" : "; reveal " + ramp_text(layer.reveal));
        }
        return text;
    }
};

}  // namespace

Rational exact_steps(const Pace& pace, std::int64_t frame) {
    return pace.is_even() ? Rational(frame) : Rational(std::llround(pace.at(frame) * parts_of_a_step), parts_of_a_step);
}

FrameGraphPtr make_graph(Primitive primitive, std::vector<FrameGraphPtr> inputs, Size size, const FrameFormat& format) {
    limits::check_size(size);
    bool moving = false;
    for_each_motion(std::as_const(primitive), [&](const auto& motion) { moving = moving || motion.step != 0; });
    int parts = 1;
    for (const FrameGraphPtr& input : inputs) {
        moving = moving || input->moving;
        parts += input->parts;
    }
    if (parts > limits::frame_parts) {
        throw Fault(FaultKind::limit,
                    fmt::format("one frame needs more than the limit of {} layers and effects", limits::frame_parts),
                    "export a part of the edit, then open that file");
    }
    return std::make_shared<const FrameGraph>(
        FrameGraph{std::move(primitive), std::move(inputs), size, format, moving, parts});
}

FrameGraphPtr with_effect(const FrameGraphPtr& input, EffectStep step, Size size) {
    return make_graph(primitive::Effect{{std::move(step)}}, {input}, size, input->format);
}

FrameGraphPtr advanced(const FrameGraphPtr& graph, std::int64_t frames) {
    if (!graph || !graph->moving || frames == 0) {
        return graph;
    }
    FrameGraph later = *graph;
    for (FrameGraphPtr& input : later.inputs) {
        input = advanced(input, frames);
    }
    for_each_motion(later.primitive,
                    Overloaded{[&](primitive::Footage& footage) {
                                   footage.first = footage.time_at(frames);
                                   footage.pace = footage.pace.from(frames);
                               },
                               [&](primitive::Animation& animation) { animation.first += animation.step * frames; },
                               [&](Ramp& ramp) { ramp = ramp.from(frames); }});
    return std::make_shared<const FrameGraph>(std::move(later));
}

void for_each_footage(const FrameGraph& graph,
                      const std::function<void(const primitive::Footage&, const FrameGraph&)>& visit) {
    if (const auto* footage = std::get_if<primitive::Footage>(&graph.primitive)) {
        visit(*footage, graph);
    }
    for (const FrameGraphPtr& input : graph.inputs) {
        for_each_footage(*input, visit);
    }
}

std::string describe(const FrameGraph& graph) {
    return std::visit(PrimitiveText{graph}, graph.primitive);
}

}  // namespace vidlang
