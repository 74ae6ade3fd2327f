#include <algorithm>
#include <cmath>

#include "backends/core/effects/motion.h"
#include "backends/core/planner/image_segments.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

/// What an effect that uncovers the background works on.
FrameGraphPtr uncoverable(const FrameGraphPtr& graph, const VideoRequest& request) {
    return request.opaque ? graph : layering::with_alpha(graph);
}

/// How often a picture that is drawn for the factor `highest` can be halved, and still be large enough for `factor`.
int halvings_for(double factor, double highest) {
    constexpr double most = 6;
    return static_cast<int>(std::clamp(std::floor(std::log2(highest / std::max(factor, 1e-9))), 0.0, most));
}

/// The leading frames that need their picture halved equally often.
VideoRequest while_halved_alike(const VideoRequest& request, const Curve::Leg& leg, double highest) {
    const int halvings = halvings_for(leg.at(request.time()), highest);
    std::int64_t end = request.frames.begin + 1;
    while (end < request.frames.end && halvings_for(leg.at(request.time_at(end)), highest) == halvings) {
        ++end;
    }
    return request.of_frames({request.frames.begin, end});
}

}  // namespace

void VideoPlanner::plan_op(const op::Rotate& turn, const Node& node, const VideoRequest& request, Segments& out) {
    const double shape =
        static_cast<double>(request.pixels.width) / request.frame.width * request.frame.height / request.pixels.height;
    request.for_each_leg(turn.degrees, [&](const VideoRequest& part, const Curve::Leg& leg) {
        const std::size_t first = out.size();
        plan(*node.inputs[0], part, out);
        if (!leg.is_level() || std::fmod(leg.first, 360) != 0) {
            wrap(out, first, [&](const Segment& s) {
                return with_effect(uncoverable(s.graph, part),
                                   {&effects::rotation, {part.ramp(leg, s.frames.begin), {shape}}}, part.pixels);
            });
        }
    });
}

void VideoPlanner::plan_op(const op::Pan& pan, const Node& node, const VideoRequest& request, Segments& out) {
    const Node& input = *node.inputs[0];
    const Size whole = input.format.size;
    // The window moves at the smaller of its own size and the drawn one, and the engine's scaler does any enlarging.
    const double detail = scalable_detail(input, whole);
    const Size window{std::min(request.pixels.width, static_cast<int>(pan.size.width * detail)),
                      std::min(request.pixels.height, static_cast<int>(pan.size.height * detail))};
    const Size pixels{rescaled(whole.width, window.width, pan.size.width),
                      rescaled(whole.height, window.height, pan.size.height)};
    const double across = 1.0 / pan.size.width;
    const double down = 1.0 / pan.size.height;
    request.for_each_leg(pan.x, [&](const VideoRequest& along_x, const Curve::Leg& x) {
        along_x.for_each_leg(pan.y, [&](const VideoRequest& part, const Curve::Leg& y) {
            const std::size_t first = out.size();
            plan_whole(input, part, pixels, out);
            wrap(out, first, [&](const Segment& s) {
                const EffectStep step{&effects::stretch,
                                      {part.ramp(x, s.frames.begin).scaled(-across),
                                       part.ramp(y, s.frames.begin).scaled(-down),
                                       {whole.width * across},
                                       {whole.height * down}}};
                const FrameGraphPtr kept = with_effect(s.graph, step, window);
                return window == part.pixels ? kept : make_graph(primitive::Scale{}, {kept}, part.pixels, kept->format);
            });
        });
    });
}

void VideoPlanner::plan_op(const op::Scale& scale, const Node& node, const VideoRequest& request, Segments& out) {
    const Node& input = *node.inputs[0];
    // Text keeps the size that its surroundings give it, and sits in their frame.
    const bool is_text = node.format.sizing == StreamFormat::Sizing::text;
    const Size own = is_text ? text_box(input, {request.surroundings, request.anchor.horizontal}) : input.format.size;
    const Size room = scale.room_for(own);
    const Size area = is_text ? request.drawn(room) : request.pixels;
    const double across = static_cast<double>(own.width) / room.width;
    const double down = static_cast<double>(own.height) / room.height;
    const auto plan_piece = [&](const VideoRequest& part, Size pixels, const auto& change) {
        VideoRequest inner = part.framed(own, pixels);
        if (is_text) {
            inner.surroundings = request.surroundings;
            inner.anchor = request.anchor;
        }
        const std::size_t first = out.size();
        plan(input, inner, out);
        wrap(out, first, [&](const Segment& s) {
            const FrameGraphPtr piece = change(s);
            const int x = aligned(request.anchor.horizontal, area.width, request.pixels.width);
            const int y = aligned(request.anchor.vertical, area.height, request.pixels.height);
            return layering::placed(
                piece,
                layering::at(x + (area.width - piece->size.width) / 2, y + (area.height - piece->size.height) / 2),
                request.background());
        });
    };
    // Whole pixels come off both ends alike, so that the piece stays in the middle.
    const auto size_at = [&](double factor) {
        const auto side = [&](int length, double share) {
            return length - 2 * static_cast<int>(std::lround(length * (1 - share * factor) / 2));
        };
        return Size{side(area.width, across), side(area.height, down)};
    };
    const double highest = scale.factor.highest();
    const bool is_constant = scale.factor.is_always(highest);
    request.for_each_leg(scale.factor, [&](VideoRequest rest, const Curve::Leg& leg) {
        if (leg.is_level()) {
            const Size pixels = is_constant ? area : size_at(leg.first);
            if (leg.first > 0 && pixels.width > 0 && pixels.height > 0) {
                plan_piece(rest, pixels, [](const Segment& s) { return s.graph; });
            } else {
                emit(rest, layering::bare(request.background()), out);
            }
            return;
        }
        // The stretch is bilinear, and would sparkle on a picture of more than twice the size that it shows.
        while (!rest.frames.empty()) {
            const VideoRequest part = while_halved_alike(rest, leg, highest);
            rest.frames.begin = part.frames.end;
            const Size pixels = size_at(std::ldexp(highest, -halvings_for(leg.at(part.time()), highest)));
            plan_piece(part, {std::max(pixels.width, 1), std::max(pixels.height, 1)}, [&](const Segment& s) {
                const Ramp k = part.ramp(leg, s.frames.begin);
                const EffectStep step{
                    &effects::stretch,
                    {k.scaled(-across / 2, 0.5), k.scaled(-down / 2, 0.5), k.scaled(across), k.scaled(down)}};
                return with_effect(uncoverable(s.graph, part), step, area);
            });
        }
    });
}

void VideoPlanner::plan_op(const op::Mask& /*mask*/, const Node& node, const VideoRequest& request, Segments& out) {
    const std::size_t first = out.size();
    plan(*node.inputs[0], request, out);

    // Over black, a picture's luma is already multiplied by its alpha. In HDR, white would not be the top level.
    const Node& mask = *node.inputs[1];
    VideoRequest on_black = request;
    on_black.opaque = true;
    if (on_black.format.colour.is_hdr()) {
        on_black.format.colour = ColourSpace::standard(ColourMatrix::bt709);
    }
    const auto apply = [&](const VideoRequest& part) {
        Segments masks;
        plan_whole(mask, part, request.pixels, masks);
        merge(out, first, masks, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange /*frames*/) {
            return layering::placed(layering::masked(base, top), {}, request.background());
        });
    };
    apply(on_black.within({}, mask.length));
    apply(on_black.within(mask.length, {}).holding_last_frame(mask));
}

}  // namespace vidlang
