#include <algorithm>
#include <cmath>

#include "backends/core/drawing/safe_area.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

using layering::over;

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

/// A leg of an overlay's path in drawn pixels. Wherever the overlay is seen to rest, it lies on a whole one, which
/// keeps it sharp. It is seen from `from` to `to`.
Curve::Leg drawn_leg(const Curve& path, Curve::Leg leg, double scale, Seconds from, Seconds to) {
    const auto drawn_place = [&](double place, bool rests) {
        return rests ? std::round(place * scale) : place * scale;
    };
    const bool level = leg.is_level();
    leg.first = drawn_place(leg.first, level || (*leg.from > from && path.leg_at(*leg.from).is_level()));
    leg.last = drawn_place(leg.last, level || (*leg.to < to && path.leg_after(*leg.to).is_level()));
    return leg;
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
            const Seconds end = std::min(overlay.start + cover.length, node.length);
            const Curve::Leg left = drawn_leg(x, x_leg, across, overlay.start, end);
            const Curve::Leg upper = drawn_leg(y, y_leg, down, overlay.start, end);
            const BlendMode mode =
                x_leg.is_level() && y_leg.is_level() ? BlendMode::over : BlendMode::over_between_pixels;
            merge(out, first, tops, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange frames) {
                return over(base, top,
                            {.x = part.ramp(left, frames.begin), .y = part.ramp(upper, frames.begin), .mode = mode},
                            request.background());
            });
        });
    });
}

}  // namespace vidlang
