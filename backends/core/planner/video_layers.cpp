#include <algorithm>
#include <cmath>

#include "backends/core/drawing/safe_area.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

using layering::over;
using layering::placed;

Rect drawn_cell(Rect cell, const VideoRequest& request) {
    const auto edge = [](int position, int to, int from) { return position == 0 ? 0 : rescaled(position, to, from); };
    const int left = edge(cell.x, request.pixels.width, request.frame.width);
    const int top = edge(cell.y, request.pixels.height, request.frame.height);
    const Size corner = request.drawn({cell.x + cell.size.width, cell.y + cell.size.height});
    return {left, top, {std::max(1, corner.width - left), std::max(1, corner.height - top)}};
}

/// Where an overlay of that size lies in the frame, before `x` and `y` have their say.
Rect anchored(const Placement& place, Anchor anchor, Size size, Size frame) {
    const auto start = [](Align align, int inner, int outer, int margin, std::optional<double> share) {
        if (!share) {
            return aligned(align, inner, outer, margin);
        }
        const int wanted = static_cast<int>(std::lround(*share * outer)) + aligned(align, inner, 0);
        const int room = std::max(0, outer - inner);
        const int kept = std::clamp(margin, 0, room / 2);
        return std::clamp(wanted, kept, room - kept);
    };
    int sides = std::min(frame.width, frame.height) / 25;
    int ends = sides;
    if (place.is_caption) {
        const SafeArea safe = caption_safe_area(frame);
        sides = static_cast<int>(safe.sides * frame.width);
        ends = static_cast<int>((anchor.vertical == Align::start ? safe.top : safe.bottom) * frame.height);
    }
    return {start(anchor.horizontal, size.width, frame.width, place.margin.value_or(sides), place.across),
            start(anchor.vertical, size.height, frame.height, place.margin.value_or(ends), place.down), size};
}

Ramp scaled_ramp(Ramp ramp, double scale, double offset = 0) {
    return {ramp.first * scale + offset, ramp.step * scale};
}

FrameGraphPtr in_transition(const FrameGraphPtr& from, const FrameGraphPtr& to, TransitionStyle style, Ramp progress,
                            layering::Background background) {
    if (style == TransitionStyle::wipe) {
        return over(from, to, {.reveal = progress}, background);
    }
    if (style == TransitionStyle::slide) {
        // Both start from one ramp, so that their edges round alike and leave no gap.
        const double width = background.size.width;
        const Ramp left = scaled_ramp(progress, -width, 1e-6);
        return over(placed(from, {.x = left}, background), to, {.x = scaled_ramp(left, 1, width)}, background);
    }
    // What the second picture does not cover must fade out by itself.
    const bool covered = to && !to->has_alpha();
    return over(covered ? from : placed(from, {.opacity = scaled_ramp(progress, -1, 1)}, background), to,
                {.opacity = progress}, background);
}

}  // namespace

void VideoPlanner::plan_op(const op::Layers& layers, const Node& node, const VideoRequest& request, Segments& out) {
    const std::size_t first = out.size();
    emit(request, layering::bare(request.background()), out);
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
        const Node& lane = *node.inputs[i];
        Segments tops;
        plan_fitted(lane,
                    (i == 0 ? request : request.see_through()).starting_at(layers.starts[i]).within(0, lane.length),
                    tops);
        merge(out, first, tops, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange /*frames*/) {
            return over(base, top, {}, request.background());
        });
    }
}

void VideoPlanner::plan_op(const op::Layout& layout, const Node& node, const VideoRequest& request, Segments& out) {
    const std::size_t first = out.size();
    const Rgba ground = layout.background.value_or(Rgba{.alpha = 0});
    emit(request,
         ground.alpha > 0 ? drawn(primitive::Solid{ground}, request.pixels,
                                  request.format.with_alpha(!request.opaque || ground.alpha != 255))
                          : layering::bare(request.background()),
         out);
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
        const Node& input = *node.inputs[i];
        const Rect cell = drawn_cell(layout.cells[i], request);
        const VideoRequest playing = input.length < node.length ? request.within({}, input.length) : request;
        Segments tops;
        if (layout.background) {
            VideoRequest own = playing.see_through().framed(input.format.size, cell.size);
            if (input.format.sizing == StreamFormat::Sizing::text) {
                own.surroundings = default_frame;
                own.anchor.horizontal = layout.lines;
            }
            plan(input, own, tops);
        } else if (input.format.sizing == StreamFormat::Sizing::flat) {
            plan(input, playing.framed(layout.cells[i].size, cell.size), tops);
        } else {
            plan_whole(input, playing, cell.size, tops);
        }
        merge(out, first, tops, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange /*frames*/) {
            return over(base, top, layering::at(cell.x, cell.y), request.background());
        });
    }
}

void VideoPlanner::plan_op(const op::Overlay& overlay, const Node& node, const VideoRequest& request, Segments& out) {
    const std::size_t first = out.size();
    plan(*node.inputs[0], request, out);

    const Node& cover = *node.inputs[1];
    const VideoRequest showing = request.within(overlay.start, overlay.start + cover.length);
    if (showing.frames.empty()) {
        return;
    }
    const Placement& place = overlay.placement;
    const Anchor anchor{place.x ? Align::start : place.anchor.horizontal,
                        place.y ? Align::start : place.anchor.vertical};
    Size size = cover.format.has_size() ? cover.format.size : request.frame;
    VideoRequest above = request.see_through().framed(size, request.drawn(size)).starting_at(overlay.start);
    if (cover.format.sizing == StreamFormat::Sizing::text) {
        above.frame = size = text_box(cover, {request.frame, anchor.horizontal});
        above.pixels = request.drawn(size);
        above.anchor = anchor;
    }
    const Rect resting = anchored(place, anchor, size, request.frame);
    const Curve x = place.x.value_or(Curve(resting.x));
    const Curve y = place.y.value_or(Curve(resting.y));
    const double across = static_cast<double>(request.pixels.width) / request.frame.width;
    const double down = static_cast<double>(request.pixels.height) / request.frame.height;

    showing.for_each_leg(x, [&](const VideoRequest& along_x, const Curve::Leg& x_leg) {
        along_x.for_each_leg(y, [&](const VideoRequest& part, const Curve::Leg& y_leg) {
            Segments tops;
            plan(cover, above.of_frames(part.frames), tops);
            merge(out, first, tops, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange frames) {
                return over(base, top,
                            {.x = scaled_ramp(part.ramp(x_leg, frames.begin), across),
                             .y = scaled_ramp(part.ramp(y_leg, frames.begin), down)},
                            request.background());
            });
        });
    });
}

void VideoPlanner::plan_op(const op::Transition& transition, const Node& node, const VideoRequest& request,
                           Segments& out) {
    if (transition.style == TransitionStyle::black) {
        const Seconds middle = node.length / 2;
        const Curve dip({{0, 1}, {middle, 0}, {node.length, 1}});
        request.for_each_leg(dip, [&](const VideoRequest& part, const Curve::Leg& /*leg*/) {
            plan_dimmed(*node.inputs[part.time() <= middle ? 0 : 1], dip, part, out);
        });
        return;
    }
    const std::size_t first = out.size();
    plan_fitted(*node.inputs[0], request, out);
    Segments tops;
    plan_fitted(*node.inputs[1], request, tops);
    const Curve::Leg progress{0, node.length, 0, 1};
    merge(out, first, tops, [&](const FrameGraphPtr& from, const FrameGraphPtr& to, FrameRange frames) {
        return in_transition(from, to, transition.style, request.ramp(progress, frames.begin), request.background());
    });
}

}  // namespace vidlang
