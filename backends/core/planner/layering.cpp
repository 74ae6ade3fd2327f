#include "backends/core/planner/layering.h"

#include <algorithm>
#include <cmath>

namespace vidlang::layering {
namespace {

using primitive::Composite;
using primitive::Layer;

bool is_black(const FrameGraphPtr& graph) {
    const auto* solid = std::get_if<primitive::Solid>(&graph->primitive);
    return solid != nullptr && solid->colour == Rgba{};
}

/// The one layer of a transparent composite, if the composite neither clips nor moves it.
const Layer* sole_layer(const FrameGraph& graph) {
    const auto* composite = std::get_if<Composite>(&graph.primitive);
    if (composite == nullptr || !graph.has_alpha() || composite->layers.size() != 1) {
        return nullptr;
    }
    const Layer& layer = composite->layers[0];
    const Size size = graph.inputs[0]->size;
    const auto stays_inside = [](const Ramp& ramp, int length, int room) {
        return ramp.step == 0 && ramp.first == std::round(ramp.first) && ramp.first >= 0 && ramp.first + length <= room;
    };
    return layer.reveal.is_always(1) && stays_inside(layer.x, size.width, graph.size.width) &&
                   stays_inside(layer.y, size.height, graph.size.height)
               ? &layer
               : nullptr;
}

/// One layer for a layer inside a layer, unless both change in opacity.
std::optional<Layer> collapsed(const Layer& outer, const FrameGraph& top) {
    const Layer* inner = sole_layer(top);
    if (inner == nullptr || !outer.reveal.is_always(1) || (outer.opacity.step != 0 && inner->opacity.step != 0)) {
        return std::nullopt;
    }
    const Ramp& a = outer.opacity;
    const Ramp& b = inner->opacity;
    return Layer{.x = outer.x.scaled(1, inner->x.first),
                 .y = outer.y.scaled(1, inner->y.first),
                 .opacity = a.step != 0 ? a.scaled(b.first) : b.scaled(a.first),
                 .mode = outer.mode};
}

Segment part_of(const Segment& segment, FrameRange frames) {
    return {frames, advanced(segment.graph, frames.begin - segment.frames.begin)};
}

}  // namespace

FrameGraphPtr bare(Background background) {
    return background.opaque ? make_graph(primitive::Solid{}, {}, background.size, background.format) : nullptr;
}

FrameGraphPtr over(const FrameGraphPtr& base, const FrameGraphPtr& top, const Layer& layer, Background background) {
    if (!top || layer.opacity.is_always(0)) {
        return base ? base : bare(background);
    }
    if (const std::optional<Layer> direct = collapsed(layer, *top)) {
        return over(base, top->inputs[0], *direct, background);
    }
    // A composite without alpha starts as black, so it can stand in for a black base.
    const bool on_black = base ? is_black(base) : background.opaque;
    const bool alpha = !on_black && (!base || base->has_alpha());
    if (layer.is_in_place() && top->size == background.size && (!top->has_alpha() || (!base && alpha))) {
        return top;
    }
    if (on_black && is_black(top)) {
        return bare({background.size, background.format});
    }
    Composite composite;
    std::vector<FrameGraphPtr> inputs;
    if (const auto* beneath = base ? std::get_if<Composite>(&base->primitive) : nullptr) {
        composite = *beneath;
        inputs = base->inputs;
    } else if (base && !on_black) {
        composite.layers.emplace_back();
        inputs.push_back(base);
    }
    composite.layers.push_back(layer);
    inputs.push_back(top);
    return make_graph(std::move(composite), std::move(inputs), background.size, background.format.with_alpha(alpha));
}

FrameGraphPtr placed(const FrameGraphPtr& top, const Layer& layer, Background background) {
    return over(nullptr, top, layer, background);
}

FrameGraphPtr with_alpha(const FrameGraphPtr& graph) {
    return graph->has_alpha() ? graph
                              : make_graph(Composite{{Layer{}}}, {graph}, graph->size, graph->format.with_alpha(true));
}

FrameGraphPtr masked(const FrameGraphPtr& graph, const FrameGraphPtr& mask) {
    return graph ? make_graph(Composite{{Layer{}, Layer{.mode = BlendMode::mask}}}, {graph, mask}, graph->size,
                              graph->format.with_alpha(true))
                 : nullptr;
}

Layer at(int x, int y) {
    return {.x = {static_cast<double>(x)}, .y = {static_cast<double>(y)}};
}

void merge(std::vector<Segment>& segments, std::size_t first, const std::vector<Segment>& tops,
           const Combine& combine) {
    if (tops.empty()) {
        return;
    }
    const FrameRange span{tops.front().frames.begin, tops.back().frames.end};
    const auto from = std::partition_point(segments.begin() + static_cast<std::ptrdiff_t>(first), segments.end(),
                                           [&](const Segment& s) { return s.frames.end <= span.begin; });
    std::vector<Segment> merged;
    if (from->frames.begin < span.begin) {
        merged.push_back(part_of(*from, {from->frames.begin, span.begin}));
    }
    auto base = from;
    for (const Segment& top : tops) {
        for (std::int64_t frame = top.frames.begin; frame < top.frames.end; frame = merged.back().frames.end) {
            base += base->frames.end <= frame ? 1 : 0;
            const FrameRange both{frame, std::min(base->frames.end, top.frames.end)};
            merged.push_back({both, combine(part_of(*base, both).graph, part_of(top, both).graph, both)});
        }
    }
    if (base->frames.end > span.end) {
        merged.push_back(part_of(*base, {span.end, base->frames.end}));
    }
    const auto rest = merged.begin() + (std::next(base) - from);
    segments.insert(std::move(merged.begin(), rest, from), std::make_move_iterator(rest),
                    std::make_move_iterator(merged.end()));
}

}  // namespace vidlang::layering
