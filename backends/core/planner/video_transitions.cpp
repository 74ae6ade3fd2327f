#include "backends/core/effects/catalogue.h"
#include "backends/core/effects/motion.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

/// The two pictures of a transition over one segment. Either may be null.
struct Changeover {
    FrameGraphPtr from;
    FrameGraphPtr to;
    Ramp progress;
    layering::Background background;

    FrameGraphPtr dissolved() const {
        // What the second picture does not cover must fade out by itself.
        const bool covered = to && !to->has_alpha();
        return layering::over(covered ? from : layering::placed(from, {.opacity = progress.scaled(-1, 1)}, background),
                              to, {.opacity = progress}, background);
    }

    FrameGraphPtr wiped(Direction direction) const {
        return layering::over(from, to, {.reveal = progress, .reveal_towards = direction}, background);
    }

    FrameGraphPtr slid(Direction direction) const {
        const bool sideways = direction == Direction::left || direction == Direction::right;
        const double side = sideways ? background.size.width : background.size.height;
        const double travel = direction == Direction::left || direction == Direction::up ? -side : side;
        const auto layer = [&](const Ramp& place) {
            return sideways ? primitive::Layer{.x = place} : primitive::Layer{.y = place};
        };
        // Both start from one ramp, so that their edges round alike and leave no gap.
        const Ramp leaving = progress.scaled(travel, 1e-6);
        return layering::over(layering::placed(from, layer(leaving), background), to, layer(leaving.scaled(1, -travel)),
                              background);
    }

    FrameGraphPtr through_iris() const {
        const FrameGraphPtr disc = with_effect(layering::bare({background.size, background.format}),
                                               {&effects::iris, {progress}}, background.size);
        return layering::over(from, layering::masked(to, disc), {}, background);
    }
};

Easing easing_of(TransitionStyle style) {
    return style == TransitionStyle::push ? Easing::ease : Easing::linear;
}

}  // namespace

void VideoPlanner::plan_dip(bool through_white, const Node& node, const VideoRequest& request, Segments& out) {
    const Seconds middle = node.length / 2;
    const Curve dip({{0, 1}, {middle, 0}, {node.length, 1}});
    request.for_each_leg(dip, [&](const VideoRequest& part, const Curve::Leg& leg) {
        const Node& shown = *node.inputs[part.time() <= middle ? 0 : 1];
        if (!through_white) {
            plan_dimmed(shown, dip, part, out);
            return;
        }
        const std::size_t first = out.size();
        plan_fitted(shown, part, out);
        const Segments white{{part.frames, drawn(primitive::Solid{{255, 255, 255}}, part.pixels, part.format)}};
        merge(out, first, white, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange frames) {
            return layering::over(base, top, {.opacity = part.ramp(leg, frames.begin).scaled(-1, 1)},
                                  part.background());
        });
    });
}

void VideoPlanner::plan_op(const op::Transition& transition, const Node& node, const VideoRequest& request,
                           Segments& out) {
    using enum TransitionStyle;
    const TransitionStyle style = transition.style;
    if (style == black || style == white) {
        plan_dip(style == white, node, request, out);
        return;
    }
    const std::size_t first = out.size();
    plan_fitted(*node.inputs[0], request, out);
    if (style == zoom) {
        const Curve::Leg closer{0, node.length, 1, 2.5, Easing::ease_in};
        wrap(out, first, [&](const Segment& s) {
            return with_effect(s.graph, {&effects::zoom, {request.ramp(closer, s.frames.begin), {0.5}, {0.5}}},
                               request.pixels);
        });
    }
    Segments tops;
    plan_fitted(*node.inputs[1], request, tops);
    const Curve::Leg progress{0, node.length, 0, 1, easing_of(style)};
    merge(out, first, tops, [&](const FrameGraphPtr& from, const FrameGraphPtr& to, FrameRange frames) {
        const Changeover change{from, to, request.ramp(progress, frames.begin), request.background()};
        switch (style) {
            case wipe:
                return change.wiped(transition.direction.value_or(Direction::right));
            case slide:
            case push:
                return change.slid(transition.direction.value_or(Direction::left));
            case iris:
                return change.through_iris();
            default:
                return change.dissolved();
        }
    });
}

}  // namespace vidlang
