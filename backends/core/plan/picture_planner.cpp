#include "backends/core/plan/picture_planner.h"

#include <algorithm>

namespace vidlang {
namespace {

/// The proportions that `size` has once drawn, kept large so that rounding does not disturb them.
Size drawn_shape(Size size, const View& view) {
    constexpr int precision = 1 << 28;
    const Rational aspect = Rational(size.width, size.height) * Rational(view.pixels.width, view.pixels.height) /
                            Rational(view.frame.width, view.frame.height);
    const auto side = [](Rational share) { return std::max(1, static_cast<int>((share * precision).round())); };
    return aspect >= 1 ? Size{precision, side(1 / aspect)} : Size{side(aspect), precision};
}

}  // namespace

void PicturePlanner::plan(const Track& track, const View& view, Segments& out) {
    if (!view.frames.empty()) {
        budget_.spend();
        std::visit([&](const auto& operation) { plan_op(operation, track, view, out); }, track.operation);
    }
}

void PicturePlanner::plan_fitted(const Track& track, const View& view, Segments& out) {
    if (!track.look.has_size() || track.look.mixed || track.look.size == view.frame) {
        plan(track, view, out);
        return;
    }
    const Rect rect = fitted(drawn_shape(track.look.size, view), view.pixels);
    const std::size_t first = out.size();
    plan_whole(track, view, rect.size, out);
    wrap(out, first,
         [&](const Segment& s) { return layering::placed(s.recipe, layering::at(rect.x, rect.y), view.ground()); });
}

void PicturePlanner::plan_whole(const Track& track, const View& view, Size pixels, Segments& out) {
    View own = view.framed(track.look.size, pixels);
    if (track.look.sizing == Look::Sizing::lettering) {
        own.surroundings = default_frame;
    }
    plan(track, own, out);
}

void PicturePlanner::emit(const View& view, RecipePtr recipe, Segments& out) {
    if (recipe && recipe->alpha && view.opaque) {
        recipe = layering::placed(recipe, {}, view.ground());
    }
    out.push_back({view.frames, std::move(recipe)});
    Budget::check_segments(static_cast<std::int64_t>(out.size()));
}

void PicturePlanner::wrap(Segments& out, std::size_t first, const std::function<RecipePtr(const Segment&)>& change) {
    budget_.spend(static_cast<std::int64_t>(out.size() - first));
    for (std::size_t i = first; i < out.size(); ++i) {
        if (out[i].recipe) {
            out[i].recipe = change(out[i]);
        }
    }
}

void PicturePlanner::merge(Segments& out, std::size_t first, const Segments& tops, const layering::Combine& combine) {
    layering::merge(out, first, tops, [&](const RecipePtr& base, const RecipePtr& top, FrameRange frames) {
        budget_.spend(base ? base->parts : 1);
        return combine(base, top, frames);
    });
    Budget::check_segments(static_cast<std::int64_t>(out.size()));
}

Size PicturePlanner::lettering_box(const Track& track, Typesetter::Setting setting) {
    const std::tuple key{&track, setting.picture.width, setting.picture.height};
    if (const auto known = boxes_.find(key); known != boxes_.end()) {
        return known->second;
    }
    Size box{1, 1};
    if (const auto* text = std::get_if<op::Text>(&track.operation)) {
        box = typesetter_().measure(*text->lettering, setting);
    }
    for (const TrackPtr& input : track.inputs) {
        if (input->look.sizing == Look::Sizing::lettering) {
            const Size part = lettering_box(*input, setting);
            box = {std::max(box.width, part.width), std::max(box.height, part.height)};
        }
    }
    if (const auto* turn = std::get_if<op::Turn>(&track.operation)) {
        box = turn->orientation.applied_to(box);
    }
    return boxes_[key] = box;
}

}  // namespace vidlang
