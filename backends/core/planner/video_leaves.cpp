#include <algorithm>

#include "backends/core/base/string_literal.h"
#include "backends/core/drawing/drawing.h"
#include "backends/core/planner/image_segments.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

primitive::Footage footage_in(const SourcePtr& source, const VideoRequest& request) {
    const VideoStream& stream = *source->video;
    if (stream.still) {
        return {source};
    }
    primitive::Footage footage{source, request.time(), request.step, request.pace.from(request.frames.begin)};
    if (source->cut_off && std::max(footage.first, footage.time_at(request.frames.count() - 1)) > *source->cut_off) {
        refuse_early_end(*source, *source->cut_off);
    }
    // Times that pick the same frames get one spelling, so that moving a clip by part of a frame keeps it cached.
    if (stream.regular && footage.pace.is_even() && (footage.step * stream.rate).is_whole()) {
        footage.first = (Rational((footage.first * stream.rate).ceil()) - Rational(1, 2)) / stream.rate;
    }
    return footage;
}

FrameGraphPtr effect_on(const FrameGraphPtr& input, Primitive primitive, Size size) {
    return make_graph(std::move(primitive), {input}, size, input->format);
}

}  // namespace

void VideoPlanner::plan_op(const op::Footage& footage, const Node& /*node*/, const VideoRequest& request,
                           Segments& out) {
    if (footage.source->image) {
        for (Segment& segment : image_segments(footage.source, request)) {
            emit(request.of_frames(segment.frames), std::move(segment.graph), out);
        }
        return;
    }
    emit(request, normalised(footage_in(footage.source, request), request.pixels, request.format), out);
}

void VideoPlanner::plan_op(const op::Flat& flat, const Node& node, const VideoRequest& request, Segments& out) {
    if (node.format.has_size() && !request.opaque) {
        // A frame with alpha has chroma for every pixel, so a rectangle's edges stay in place at odd positions.
        emit(request, drawn(primitive::Solid{flat.colour}, request.pixels, request.format.with_alpha(true)), out);
        return;
    }
    // Black is the same in every colour space, and layering saves a pass wherever it can see that a solid is black.
    const FrameFormat format = request.format.with_alpha(flat.colour.alpha != 255);
    emit(request,
         flat.colour == Rgba{} ? layering::bare({request.pixels, format})
                               : drawn(primitive::Solid{flat.colour}, request.pixels, format),
         out);
}

void VideoPlanner::plan_op(const op::Text& text, const Node& node, const VideoRequest& request, Segments& out) {
    const Typesetter::Setting setting{request.surroundings, request.anchor.horizontal};
    const Size pixels = request.drawn(text_box(node, setting));
    std::string words;
    for (const TextSpec::Run& run : text.text_spec->runs) {
        words += run.text;
    }
    Typesetter& typesetter = typesetter_();
    const auto draw = [&typesetter, spec = text.text_spec, setting, pixels] {
        return typesetter.draw(*spec, setting, pixels);
    };
    primitive::Graphic graphic{"text " + string_literal(words), draw, typesetter.fingerprint(*text.text_spec, setting)};
    const primitive::Layer place = layering::at(aligned(request.anchor.horizontal, pixels.width, request.pixels.width),
                                                aligned(request.anchor.vertical, pixels.height, request.pixels.height));
    emit(request,
         layering::placed(drawn(std::move(graphic), pixels, request.format.with_alpha(true)), place,
                          request.background()),
         out);
}

void VideoPlanner::plan_op(const op::Drawn& leaf, const Node& /*node*/, const VideoRequest& request, Segments& out) {
    const Drawing::Canvas canvas{request.frame, request.pixels};
    for (VideoRequest rest = request; !rest.frames.empty();) {
        budget_.spend();
        const Drawing::Interval interval = leaf.drawing->interval_at(rest.time(), canvas);
        const VideoRequest part = rest.while_within(interval.from, interval.to);
        rest.frames.begin = part.frames.end;
        const Rect area = interval.area;
        if (area.size == Size{}) {
            emit(part, layering::bare(request.background()), out);
            continue;
        }
        const std::string label(leaf.drawing->name());
        const auto draw = [drawing = leaf.drawing, canvas, area](Seconds time) {
            return drawing->draw(time, canvas, area);
        };
        Primitive picture =
            interval.moving
                ? Primitive(primitive::Animation{label, draw, interval.fingerprint, part.time(), part.step})
                : primitive::Graphic{label, [draw, time = part.time()] { return draw(time); }, interval.fingerprint};
        emit(part,
             layering::placed(drawn(std::move(picture), area.size, request.format.with_alpha(true)),
                              layering::at(area.x, area.y), request.background()),
             out);
    }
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

void VideoPlanner::plan_op(const op::Orient& turn, const Node& node, const VideoRequest& request, Segments& out) {
    VideoRequest unturned = request;
    unturned.frame = turn.orientation.applied_to(request.frame);
    unturned.pixels = turn.orientation.applied_to(request.pixels);
    if (node.format.sizing != StreamFormat::Sizing::text) {
        unturned.surroundings = unturned.frame;
    }
    const std::size_t first = out.size();
    plan(*node.inputs[0], unturned, out);
    wrap(out, first, [&](const Segment& s) { return oriented(s.graph, turn.orientation); });
}

void VideoPlanner::plan_op(const op::Crop& crop, const Node& node, const VideoRequest& request, Segments& out) {
    const Node& input = *node.inputs[0];
    const std::size_t first = out.size();
    // A whole factor keeps the crop's edges on pixels.
    const Size kept = crop.rect.size;
    const int needed = std::max((request.pixels.width - 1) / kept.width, (request.pixels.height - 1) / kept.height) + 1;
    const int factor = std::min(needed, static_cast<int>(scalable_detail(input, input.format.size)));
    const auto enlarged = [&](Size size) { return Size{size.width * factor, size.height * factor}; };
    plan_whole(input, request, enlarged(input.format.size), out);
    wrap(out, first, [&](const Segment& s) {
        const FrameGraphPtr part =
            effect_on(s.graph, primitive::Crop{crop.rect.x * factor, crop.rect.y * factor}, enlarged(kept));
        return part->size == request.pixels ? part : effect_on(part, primitive::Scale{}, request.pixels);
    });
}

}  // namespace vidlang
