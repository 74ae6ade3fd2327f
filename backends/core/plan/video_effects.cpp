#include <algorithm>
#include <cmath>

#include "backends/core/base/limits.h"
#include "backends/core/plan/video_planner.h"

namespace vidlang {
namespace {

primitive::Footage footage_in(const SourcePtr& source, const VideoRequest& request) {
    const VideoStream& stream = *source->video;
    if (stream.still) {
        return {source};
    }
    primitive::Footage footage{source, request.time(), request.step};
    if (source->cut_off && std::max(footage.first, footage.time_at(request.frames.count() - 1)) > *source->cut_off) {
        refuse_early_end(*source, *source->cut_off);
    }
    // Times that pick the same frames get one spelling, so that moving a clip by part of a frame keeps it cached.
    if (stream.regular && (footage.step * stream.rate).is_whole()) {
        footage.first = (Rational((footage.first * stream.rate).ceil()) - Rational(1, 2)) / stream.rate;
    }
    return footage;
}

FrameGraphPtr effect_on(const FrameGraphPtr& input, Primitive primitive, Size size) {
    return make_graph(std::move(primitive), {input}, size, input->alpha);
}

/// How much larger than the result a zoom's input is drawn. Drawing it larger keeps a zoomed-in photo sharp, and
/// beyond twice the size the zoom's own resampling would alias.
double zoom_oversampling(const Curve& factor, const VideoRequest& request) {
    const double detail = std::max(1.0, static_cast<double>(request.frame.width) / request.pixels.width);
    return std::min({factor.highest(), detail, 2.0,
                     static_cast<double>(limits::frame_side) / std::max(request.pixels.width, request.pixels.height)});
}

}  // namespace

void VideoPlanner::plan_op(const op::Footage& footage, const Node& /*node*/, const VideoRequest& request,
                           Segments& out) {
    emit(request, make_graph(footage_in(footage.source, request), {}, request.pixels, footage.source->video->alpha),
         out);
}

void VideoPlanner::plan_op(const op::Flat& flat, const Node& /*node*/, const VideoRequest& request, Segments& out) {
    emit(request, make_graph(primitive::Solid{flat.colour}, {}, request.pixels, flat.colour.alpha != 255), out);
}

void VideoPlanner::plan_op(const op::Text& text, const Node& node, const VideoRequest& request, Segments& out) {
    const Typesetter::Setting setting{request.surroundings, request.anchor.horizontal};
    const Size pixels = request.drawn(text_box(node, setting));
    primitive::Graphic graphic{"text \"", [typesetter = &typesetter_(), text_spec = text.text_spec, setting, pixels] {
                                   return typesetter->draw(*text_spec, setting, pixels);
                               }};
    for (const TextSpec::Run& run : text.text_spec->runs) {
        graphic.label += run.text;
    }
    std::replace(graphic.label.begin(), graphic.label.end(), '\n', ' ');
    graphic.label += '"';
    const primitive::Layer place = layering::at(aligned(request.anchor.horizontal, pixels.width, request.pixels.width),
                                                aligned(request.anchor.vertical, pixels.height, request.pixels.height));
    emit(request, layering::placed(make_graph(std::move(graphic), {}, pixels, true), place, request.background()), out);
}

void VideoPlanner::plan_dimmed(const Node& input, const Curve& opacity, const VideoRequest& request, Segments& out) {
    request.for_each_leg(opacity, [&](const VideoRequest& part, const Curve::Leg& leg) {
        const std::size_t first = out.size();
        plan_fitted(input, part, out);
        if (leg.first != 1 || leg.last != 1) {
            wrap(out, first, [&](const Segment& s) {
                return layering::placed(s.graph, {.opacity = part.ramp(leg, s.frames.begin)}, request.background());
            });
        }
    });
}

void VideoPlanner::plan_op(const op::Level& level, const Node& node, const VideoRequest& request, Segments& out) {
    plan_dimmed(*node.inputs[0], level.curve, request, out);
}

void VideoPlanner::plan_op(const op::Fade& fade, const Node& node, const VideoRequest& request, Segments& out) {
    plan_dimmed(*node.inputs[0], Curve::fade(fade.in, fade.out, node.length), request, out);
}

void VideoPlanner::plan_op(const op::Grade& /*grade*/, const Node& node, const VideoRequest& request, Segments& out) {
    std::vector<Adjustment> chain;
    const Node* input = &node;
    while (const auto* step = std::get_if<op::Grade>(&input->operation)) {
        chain.push_back(step->adjustment);
        input = input->inputs[0].get();
    }
    const std::size_t first = out.size();
    plan(*input, request, out);
    wrap(out, first, [&](const Segment& s) {
        const auto* earlier = std::get_if<primitive::Grade>(&s.graph->primitive);
        primitive::Grade fused = earlier != nullptr ? *earlier : primitive::Grade{};
        fused.adjustments.insert(fused.adjustments.end(), chain.rbegin(), chain.rend());
        budget_.spend(static_cast<std::int64_t>(fused.adjustments.size()) / 8);
        return effect_on(earlier != nullptr ? s.graph->inputs[0] : s.graph, std::move(fused), request.pixels);
    });
}

void VideoPlanner::plan_op(const op::Orient& turn, const Node& node, const VideoRequest& request, Segments& out) {
    VideoRequest unturned = request;
    unturned.frame = turn.orientation.applied_to(request.frame);
    unturned.pixels = turn.orientation.applied_to(request.pixels);
    if (node.format.sizing != StreamFormat::Sizing::text) {
        unturned.surroundings = unturned.frame;
    }
    const std::size_t first = out.size();
    plan(*node.inputs[0], unturned, out);
    wrap(out, first,
         [&](const Segment& s) { return effect_on(s.graph, primitive::Orient{turn.orientation}, request.pixels); });
}

void VideoPlanner::plan_op(const op::Crop& crop, const Node& node, const VideoRequest& request, Segments& out) {
    const Node& input = *node.inputs[0];
    const std::size_t first = out.size();
    plan_whole(input, request, input.format.size, out);
    wrap(out, first, [&](const Segment& s) {
        const FrameGraphPtr part = effect_on(s.graph, primitive::Crop{crop.rect.x, crop.rect.y}, crop.rect.size);
        return part->size == request.pixels ? part : effect_on(part, primitive::Scale{}, request.pixels);
    });
}

void VideoPlanner::plan_op(const op::Blur& blur, const Node& node, const VideoRequest& request, Segments& out) {
    const primitive::Blur drawn{blur.sigma * request.pixels.width / request.frame.width};
    const std::size_t first = out.size();
    plan(*node.inputs[0], request, out);
    wrap(out, first, [&](const Segment& s) { return effect_on(s.graph, drawn, request.pixels); });
}

void VideoPlanner::plan_op(const op::Zoom& zoom, const Node& node, const VideoRequest& request, Segments& out) {
    const double oversampling = zoom_oversampling(zoom.curve, request);
    const auto oversampled = [&](int side) { return std::max(2, 2 * static_cast<int>(side * oversampling / 2)); };
    request.for_each_leg(zoom.curve, [&](VideoRequest part, const Curve::Leg& leg) {
        if (leg.first == 1 && leg.last == 1) {
            plan(*node.inputs[0], part, out);
            return;
        }
        if (oversampling != 1) {
            part.pixels = {oversampled(request.pixels.width), oversampled(request.pixels.height)};
        }
        const bool shows_background = !request.opaque && std::min(leg.first, leg.last) < 1;
        const std::size_t first = out.size();
        plan(*node.inputs[0], part, out);
        wrap(out, first, [&](const Segment& s) {
            const FrameGraphPtr input =
                shows_background && !s.graph->alpha
                    ? make_graph(primitive::Composite{{primitive::Layer{}}}, {s.graph}, part.pixels, true)
                    : s.graph;
            return effect_on(input, primitive::Zoom{part.ramp(leg, s.frames.begin)}, request.pixels);
        });
    });
}

}  // namespace vidlang
