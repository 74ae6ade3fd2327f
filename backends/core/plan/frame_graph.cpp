#include "backends/core/plan/frame_graph.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"

namespace vidlang {
namespace {

bool moves_by_itself(const Primitive& primitive) {
    if (const auto* footage = std::get_if<primitive::Footage>(&primitive)) {
        return footage->step != 0;
    }
    if (const auto* zoom = std::get_if<primitive::Zoom>(&primitive)) {
        return zoom->factor.step != 0;
    }
    const auto* composite = std::get_if<primitive::Composite>(&primitive);
    return composite != nullptr &&
           std::any_of(composite->layers.begin(), composite->layers.end(), [](const primitive::Layer& layer) {
               return layer.x.step != 0 || layer.y.step != 0 || layer.opacity.step != 0 || layer.reveal.step != 0;
           });
}

std::string ramp_text(Ramp ramp) {
    return ramp.step == 0 ? fmt::format("{:.4g}", ramp.first)
                          : fmt::format("{:.4g} {:+.4g}/frame", ramp.first, ramp.step);
}

struct PrimitiveText {
    std::string operator()(const primitive::Footage& footage) const {
        const VideoStream& stream = *footage.source->video;
        if (stream.still) {
            return fmt::format("still \"{}\"", footage.source->shown);
        }
        const Rational pace = footage.step * stream.rate;
        return fmt::format("footage \"{}\" at {}{}", footage.source->shown, time_text(footage.first),
                           pace == 1 ? "" : fmt::format(", {} frames a frame", pace.decimal()));
    }
    std::string operator()(const primitive::Graphic& graphic) const { return graphic.label; }
    std::string operator()(const primitive::Solid& solid) const {
        const Rgba c = solid.colour;
        return fmt::format("solid #{:02x}{:02x}{:02x}{}", c.red, c.green, c.blue,
                           c.alpha == 255 ? "" : fmt::format("{:02x}", c.alpha));
    }
    std::string operator()(const primitive::Grade& grade) const {
        constexpr std::array names{"brightness", "contrast", "saturation", "hue", "gamma"};
        std::vector<std::string> steps;
        steps.reserve(grade.adjustments.size());
        for (const auto [kind, amount] : grade.adjustments) {
            steps.push_back(fmt::format("{} {:g}", names.at(static_cast<std::size_t>(kind)), amount));
        }
        return fmt::format("grade {}", fmt::join(steps, ", "));
    }
    std::string operator()(const primitive::Orient& turn) const {
        const Orientation o = turn.orientation;
        return fmt::format("turn{}{}{}", o.transpose ? " transpose" : "", o.flip_h ? " flip-h" : "",
                           o.flip_v ? " flip-v" : "");
    }
    std::string operator()(const primitive::Crop& crop) const { return fmt::format("crop at {}, {}", crop.x, crop.y); }
    std::string operator()(const primitive::Scale& /*scale*/) const { return "scale"; }
    std::string operator()(const primitive::Blur& blur) const { return fmt::format("blur {:g}", blur.sigma); }
    std::string operator()(const primitive::Zoom& zoom) const { return "zoom " + ramp_text(zoom.factor); }
    std::string operator()(const primitive::Composite& composite) const {
        std::string text = "composite";
        for (const primitive::Layer& layer : composite.layers) {
            text += fmt::format(" [at {}, {}{}{}]", ramp_text(layer.x), ramp_text(layer.y),
                                layer.opacity.is_always(1) ? "" : "; opacity " + ramp_text(layer.opacity),
                                layer.reveal.is_always(1) ? "" : "; reveal " + ramp_text(layer.reveal));
        }
        return text;
    }
};

}  // namespace

FrameGraphPtr make_graph(Primitive primitive, std::vector<FrameGraphPtr> inputs, Size size, bool alpha) {
    limits::check_size(size);
    bool moving = moves_by_itself(primitive);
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
        FrameGraph{std::move(primitive), std::move(inputs), size, alpha, moving, parts});
}

FrameGraphPtr advanced(const FrameGraphPtr& graph, std::int64_t frames) {
    if (!graph || !graph->moving || frames == 0) {
        return graph;
    }
    FrameGraph later = *graph;
    for (FrameGraphPtr& input : later.inputs) {
        input = advanced(input, frames);
    }
    if (auto* footage = std::get_if<primitive::Footage>(&later.primitive)) {
        footage->first = footage->time_at(frames);
    } else if (auto* zoom = std::get_if<primitive::Zoom>(&later.primitive)) {
        zoom->factor.first = zoom->factor.at(frames);
    } else if (auto* composite = std::get_if<primitive::Composite>(&later.primitive)) {
        for (primitive::Layer& layer : composite->layers) {
            for (Ramp* ramp : {&layer.x, &layer.y, &layer.opacity, &layer.reveal}) {
                ramp->first = ramp->at(frames);
            }
        }
    }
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
    return std::visit(PrimitiveText{}, graph.primitive);
}

}  // namespace vidlang
