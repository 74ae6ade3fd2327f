#include "backends/core/planner/normalising.h"

namespace vidlang {
namespace {

FrameGraphPtr converted_leaf(Primitive leaf, Size size, const FrameFormat& own, const FrameFormat& wanted,
                             primitive::Convert convert = {}) {
    if (own.pixels == wanted.pixels && own.colour.looks_like(wanted.colour)) {
        return make_graph(std::move(leaf), {}, size, wanted);
    }
    return make_graph(convert, {make_graph(std::move(leaf), {}, size, own)}, size, wanted);
}

}  // namespace

FrameGraphPtr oriented(const FrameGraphPtr& graph, Orientation orientation) {
    if (orientation == Orientation{}) {
        return graph;
    }
    const Size size = orientation.applied_to(graph->size);
    if (const auto* earlier = std::get_if<primitive::Orient>(&graph->primitive)) {
        return oriented(graph->inputs[0], earlier->orientation.then(orientation));
    }
    // A grade is the same either way up, so a turn may pass it to meet the one beneath.
    if (const auto* effect = std::get_if<primitive::Effect>(&graph->primitive);
        effect != nullptr && effect->is_grade()) {
        return make_graph(*effect, {oriented(graph->inputs[0], orientation)}, size, graph->format);
    }
    return make_graph(primitive::Orient{orientation}, {graph}, size, graph->format);
}

FrameGraphPtr normalised(primitive::Footage footage, Size size, const FrameFormat& working) {
    const VideoStream& stream = *footage.source->video;
    const FrameFormat wanted = working.with_alpha(stream.alpha);
    FrameFormat decoded{wanted.pixels, stream.colour};
    if (stream.rgb) {
        decoded.colour.matrix = wanted.colour.matrix;
        decoded.colour.full_range = wanted.colour.full_range;
    }
    // A change of gamut or transfer stretches levels apart, so it starts from all that the file has.
    const bool needs_depth = wanted.pixels.depth > 8 || !decoded.colour.has_light_of(wanted.colour);
    decoded.pixels.depth = stream.depth > 8 && needs_depth ? 10 : 8;
    const Orientation upright = stream.orientation;
    const primitive::Convert convert{stream.hdr.peak_nits(stream.colour.transfer)};
    return oriented(converted_leaf(std::move(footage), upright.applied_to(size), decoded, wanted, convert), upright);
}

FrameGraphPtr drawn(Primitive primitive, Size size, const FrameFormat& working) {
    FrameFormat srgb = working;
    srgb.colour.primaries = Primaries::bt709;
    srgb.colour.transfer = Transfer::srgb;
    return converted_leaf(std::move(primitive), size, srgb, working);
}

}  // namespace vidlang
