#include <algorithm>

#include "backends/core/plan/picture_planner.h"

namespace vidlang {
namespace {

using layering::over;
using layering::placed;

Rect drawn_cell(Rect cell, const View& view) {
    const auto edge = [](int position, int to, int from) { return position == 0 ? 0 : rescaled(position, to, from); };
    const int left = edge(cell.x, view.pixels.width, view.frame.width);
    const int top = edge(cell.y, view.pixels.height, view.frame.height);
    const Size corner = view.drawn({cell.x + cell.size.width, cell.y + cell.size.height});
    return {left, top, {std::max(1, corner.width - left), std::max(1, corner.height - top)}};
}

Ramp scaled_ramp(Ramp ramp, double scale, double offset = 0) {
    return {ramp.first * scale + offset, ramp.step * scale};
}

RecipePtr in_transition(const RecipePtr& from, const RecipePtr& to, TransitionStyle style, Ramp progress,
                        layering::Ground ground) {
    if (style == TransitionStyle::wipe) {
        return over(from, to, {.reveal = progress}, ground);
    }
    if (style == TransitionStyle::slide) {
        // Both start from one ramp, so that their edges round alike and leave no gap.
        const double width = ground.size.width;
        const Ramp left = scaled_ramp(progress, -width, 1e-6);
        return over(placed(from, {.x = left}, ground), to, {.x = scaled_ramp(left, 1, width)}, ground);
    }
    // What the second picture does not cover must fade out by itself.
    const bool covered = to && !to->alpha;
    return over(covered ? from : placed(from, {.opacity = scaled_ramp(progress, -1, 1)}, ground), to,
                {.opacity = progress}, ground);
}

}  // namespace

void PicturePlanner::plan_op(const op::Layers& layers, const Track& track, const View& view, Segments& out) {
    const std::size_t first = out.size();
    emit(view, layering::bare(view.ground()), out);
    for (std::size_t i = 0; i < track.inputs.size(); ++i) {
        const Track& lane = *track.inputs[i];
        Segments tops;
        plan_fitted(lane, (i == 0 ? view : view.see_through()).starting_at(layers.starts[i]).within(0, lane.length),
                    tops);
        merge(out, first, tops, [&](const RecipePtr& base, const RecipePtr& top, FrameRange /*frames*/) {
            return over(base, top, {}, view.ground());
        });
    }
}

void PicturePlanner::plan_op(const op::Board& board, const Track& track, const View& view, Segments& out) {
    const std::size_t first = out.size();
    emit(view, layering::bare(view.ground()), out);
    for (std::size_t i = 0; i < track.inputs.size(); ++i) {
        const Track& input = *track.inputs[i];
        const Rect cell = drawn_cell(board.cells[i], view);
        const View playing = input.length < track.length ? view.within({}, input.length) : view;
        Segments tops;
        if (input.look.sizing == Look::Sizing::flat) {
            plan(input, playing.framed(board.cells[i].size, cell.size), tops);
        } else {
            plan_whole(input, playing, cell.size, tops);
        }
        merge(out, first, tops, [&](const RecipePtr& base, const RecipePtr& top, FrameRange /*frames*/) {
            return over(base, top, layering::at(cell.x, cell.y), view.ground());
        });
    }
}

void PicturePlanner::plan_op(const op::Overlay& overlay, const Track& track, const View& view, Segments& out) {
    const std::size_t first = out.size();
    plan(*track.inputs[0], view, out);

    const Track& cover = *track.inputs[1];
    const View showing = view.within(overlay.start, overlay.start + cover.length);
    if (showing.frames.empty()) {
        return;
    }
    const Placement& place = overlay.placement;
    const Anchor anchor{place.x ? Align::start : place.anchor.horizontal,
                        place.y ? Align::start : place.anchor.vertical};
    Size size = cover.look.has_size() ? cover.look.size : view.frame;
    View above = view.see_through().framed(size, view.drawn(size)).starting_at(overlay.start);
    if (cover.look.sizing == Look::Sizing::lettering) {
        above.frame = size = lettering_box(cover, {view.frame, anchor.horizontal});
        above.pixels = view.drawn(size);
        above.anchor = anchor;
    }
    const int margin = place.margin.value_or(std::min(view.frame.width, view.frame.height) / 25);
    const Curve x = place.x.value_or(Curve(aligned(anchor.horizontal, size.width, view.frame.width, margin)));
    const Curve y = place.y.value_or(Curve(aligned(anchor.vertical, size.height, view.frame.height, margin)));
    const double across = static_cast<double>(view.pixels.width) / view.frame.width;
    const double down = static_cast<double>(view.pixels.height) / view.frame.height;

    showing.for_each_leg(x, [&](const View& along_x, const Curve::Leg& x_leg) {
        along_x.for_each_leg(y, [&](const View& part, const Curve::Leg& y_leg) {
            Segments tops;
            plan(cover, above.of_frames(part.frames), tops);
            merge(out, first, tops, [&](const RecipePtr& base, const RecipePtr& top, FrameRange frames) {
                return over(base, top,
                            {.x = scaled_ramp(part.ramp(x_leg, frames.begin), across),
                             .y = scaled_ramp(part.ramp(y_leg, frames.begin), down)},
                            view.ground());
            });
        });
    });
}

void PicturePlanner::plan_op(const op::Transition& transition, const Track& track, const View& view, Segments& out) {
    if (transition.style == TransitionStyle::black) {
        const Seconds middle = track.length / 2;
        const Curve dip({{0, 1}, {middle, 0}, {track.length, 1}});
        view.for_each_leg(dip, [&](const View& part, const Curve::Leg& /*leg*/) {
            plan_dimmed(*track.inputs[part.time() <= middle ? 0 : 1], dip, part, out);
        });
        return;
    }
    const std::size_t first = out.size();
    plan_fitted(*track.inputs[0], view, out);
    Segments tops;
    plan_fitted(*track.inputs[1], view, tops);
    const Curve::Leg progress{0, track.length, 0, 1};
    merge(out, first, tops, [&](const RecipePtr& from, const RecipePtr& to, FrameRange frames) {
        return in_transition(from, to, transition.style, view.ramp(progress, frames.begin), view.ground());
    });
}

}  // namespace vidlang
