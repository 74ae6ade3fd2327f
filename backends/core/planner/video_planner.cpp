#include "backends/core/planner/video_planner.h"

#include <algorithm>

namespace vidlang {
namespace {

/// The proportions that `size` has once drawn, kept large so that rounding does not disturb them.
Size drawn_shape(Size size, const VideoRequest& request) {
    constexpr int precision = 1 << 28;
    const Rational aspect = Rational(size.width, size.height) * Rational(request.pixels.width, request.pixels.height) /
                            Rational(request.frame.width, request.frame.height);
    const auto side = [](Rational share) { return std::max(1, static_cast<int>((share * precision).round())); };
    return aspect >= 1 ? Size{precision, side(1 / aspect)} : Size{side(aspect), precision};
}

}  // namespace

void VideoPlanner::plan(const Node& node, const VideoRequest& request, Segments& out) {
    if (!request.frames.empty()) {
        budget_.spend();
        std::visit([&](const auto& operation) { plan_op(operation, node, request, out); }, node.operation);
    }
}

void VideoPlanner::plan_fitted(const Node& node, const VideoRequest& request, Segments& out) {
    if (!node.format.has_size() || node.format.mixed || node.format.size == request.frame) {
        plan(node, request, out);
        return;
    }
    const Rect rect = fitted(drawn_shape(node.format.size, request), request.pixels);
    const std::size_t first = out.size();
    plan_whole(node, request, rect.size, out);
    wrap(out, first, [&](const Segment& s) {
        return layering::placed(s.graph, layering::at(rect.x, rect.y), request.background());
    });
}

void VideoPlanner::plan_whole(const Node& node, const VideoRequest& request, Size pixels, Segments& out) {
    VideoRequest own = request.framed(node.format.size, pixels);
    if (node.format.sizing == StreamFormat::Sizing::text) {
        own.surroundings = default_frame;
    }
    plan(node, own, out);
}

void VideoPlanner::emit(const VideoRequest& request, FrameGraphPtr graph, Segments& out) {
    if (graph && graph->has_alpha() && request.opaque) {
        graph = layering::placed(graph, {}, request.background());
    }
    out.push_back({request.frames, std::move(graph)});
    Budget::check_segments(static_cast<std::int64_t>(out.size()));
}

void VideoPlanner::wrap(Segments& out, std::size_t first, const std::function<FrameGraphPtr(const Segment&)>& change) {
    budget_.spend(static_cast<std::int64_t>(out.size() - first));
    for (std::size_t i = first; i < out.size(); ++i) {
        if (out[i].graph) {
            out[i].graph = change(out[i]);
        }
    }
}

void VideoPlanner::merge(Segments& out, std::size_t first, const Segments& tops, const layering::Combine& combine) {
    layering::merge(out, first, tops, [&](const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange frames) {
        budget_.spend(base ? base->parts : 1);
        return combine(base, top, frames);
    });
    Budget::check_segments(static_cast<std::int64_t>(out.size()));
}

Size VideoPlanner::text_box(const Node& node, Typesetter::Setting setting) {
    const std::tuple key{&node, setting.video.width, setting.video.height};
    if (const auto known = boxes_.find(key); known != boxes_.end()) {
        return known->second;
    }
    Size box{1, 1};
    if (const auto* text = std::get_if<op::Text>(&node.operation)) {
        box = typesetter_().measure(*text->text_spec, setting);
    }
    for (const NodePtr& input : node.inputs) {
        const bool is_mask = std::holds_alternative<op::Mask>(node.operation) && input != node.inputs[0];
        if (input->format.sizing == StreamFormat::Sizing::text && !is_mask) {
            const Size part = text_box(*input, setting);
            box = {std::max(box.width, part.width), std::max(box.height, part.height)};
        }
    }
    if (const auto* turn = std::get_if<op::Orient>(&node.operation)) {
        box = turn->orientation.applied_to(box);
    }
    if (const auto* scale = std::get_if<op::Scale>(&node.operation)) {
        box = scale->room_for(box);
    }
    return boxes_[key] = box;
}

}  // namespace vidlang
