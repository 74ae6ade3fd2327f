#include <algorithm>
#include <cmath>

#include "backends/core/base/limits.h"
#include "backends/core/plan/picture_planner.h"

namespace vidlang {
namespace {

primitive::Footage footage_in(const SourcePtr& source, const View& view) {
    const PictureStream& stream = *source->picture;
    if (stream.still) {
        return {source};
    }
    primitive::Footage footage{source, view.time(), view.step};
    if (source->cut_off && std::max(footage.first, footage.time_at(view.frames.count() - 1)) > *source->cut_off) {
        refuse_early_end(*source, *source->cut_off);
    }
    // Times that pick the same frames get one spelling, so that moving a clip by part of a frame keeps it cached.
    if (stream.regular && (footage.step * stream.rate).is_whole()) {
        footage.first = (Rational((footage.first * stream.rate).ceil()) - Rational(1, 2)) / stream.rate;
    }
    return footage;
}

RecipePtr effect_on(const RecipePtr& input, Primitive primitive, Size size) {
    return make_recipe(std::move(primitive), {input}, size, input->alpha);
}

/// How much larger than the result a zoom's input is drawn. Drawing it larger keeps a zoomed-in photo sharp, and
/// beyond twice the size the zoom's own resampling would alias.
double zoom_oversampling(const Curve& factor, const View& view) {
    const double detail = std::max(1.0, static_cast<double>(view.frame.width) / view.pixels.width);
    return std::min({factor.highest(), detail, 2.0,
                     static_cast<double>(limits::picture_side) / std::max(view.pixels.width, view.pixels.height)});
}

}  // namespace

void PicturePlanner::plan_op(const op::Footage& footage, const Track& /*track*/, const View& view, Segments& out) {
    emit(view, make_recipe(footage_in(footage.source, view), {}, view.pixels, footage.source->picture->alpha), out);
}

void PicturePlanner::plan_op(const op::Flat& flat, const Track& /*track*/, const View& view, Segments& out) {
    emit(view, make_recipe(primitive::Solid{flat.colour}, {}, view.pixels, flat.colour.alpha != 255), out);
}

void PicturePlanner::plan_op(const op::Text& text, const Track& track, const View& view, Segments& out) {
    const Typesetter::Setting setting{view.surroundings, view.anchor.horizontal};
    const Size pixels = view.drawn(lettering_box(track, setting));
    primitive::Artwork artwork{"text \"", [typesetter = &typesetter_(), lettering = text.lettering, setting, pixels] {
                                   return typesetter->draw(*lettering, setting, pixels);
                               }};
    for (const Lettering::Run& run : text.lettering->runs) {
        artwork.label += run.text;
    }
    std::replace(artwork.label.begin(), artwork.label.end(), '\n', ' ');
    artwork.label += '"';
    const primitive::Layer place = layering::at(aligned(view.anchor.horizontal, pixels.width, view.pixels.width),
                                                aligned(view.anchor.vertical, pixels.height, view.pixels.height));
    emit(view, layering::placed(make_recipe(std::move(artwork), {}, pixels, true), place, view.ground()), out);
}

void PicturePlanner::plan_dimmed(const Track& input, const Curve& opacity, const View& view, Segments& out) {
    view.for_each_leg(opacity, [&](const View& part, const Curve::Leg& leg) {
        const std::size_t first = out.size();
        plan_fitted(input, part, out);
        if (leg.first != 1 || leg.last != 1) {
            wrap(out, first, [&](const Segment& s) {
                return layering::placed(s.recipe, {.opacity = part.ramp(leg, s.frames.begin)}, view.ground());
            });
        }
    });
}

void PicturePlanner::plan_op(const op::Level& level, const Track& track, const View& view, Segments& out) {
    plan_dimmed(*track.inputs[0], level.curve, view, out);
}

void PicturePlanner::plan_op(const op::Fade& fade, const Track& track, const View& view, Segments& out) {
    plan_dimmed(*track.inputs[0], Curve::fade(fade.in, fade.out, track.length), view, out);
}

void PicturePlanner::plan_op(const op::Grade& /*grade*/, const Track& track, const View& view, Segments& out) {
    std::vector<Adjustment> chain;
    const Track* input = &track;
    while (const auto* step = std::get_if<op::Grade>(&input->operation)) {
        chain.push_back(step->adjustment);
        input = input->inputs[0].get();
    }
    const std::size_t first = out.size();
    plan(*input, view, out);
    wrap(out, first, [&](const Segment& s) {
        const auto* earlier = std::get_if<primitive::Grade>(&s.recipe->primitive);
        primitive::Grade fused = earlier != nullptr ? *earlier : primitive::Grade{};
        fused.adjustments.insert(fused.adjustments.end(), chain.rbegin(), chain.rend());
        budget_.spend(static_cast<std::int64_t>(fused.adjustments.size()) / 8);
        return effect_on(earlier != nullptr ? s.recipe->inputs[0] : s.recipe, std::move(fused), view.pixels);
    });
}

void PicturePlanner::plan_op(const op::Turn& turn, const Track& track, const View& view, Segments& out) {
    View unturned = view;
    unturned.frame = turn.orientation.applied_to(view.frame);
    unturned.pixels = turn.orientation.applied_to(view.pixels);
    if (track.look.sizing != Look::Sizing::lettering) {
        unturned.surroundings = unturned.frame;
    }
    const std::size_t first = out.size();
    plan(*track.inputs[0], unturned, out);
    wrap(out, first,
         [&](const Segment& s) { return effect_on(s.recipe, primitive::Turn{turn.orientation}, view.pixels); });
}

void PicturePlanner::plan_op(const op::Crop& crop, const Track& track, const View& view, Segments& out) {
    const Track& input = *track.inputs[0];
    const std::size_t first = out.size();
    plan_whole(input, view, input.look.size, out);
    wrap(out, first, [&](const Segment& s) {
        const RecipePtr part = effect_on(s.recipe, primitive::Crop{crop.rect.x, crop.rect.y}, crop.rect.size);
        return part->size == view.pixels ? part : effect_on(part, primitive::Scale{}, view.pixels);
    });
}

void PicturePlanner::plan_op(const op::Blur& blur, const Track& track, const View& view, Segments& out) {
    const primitive::Blur drawn{blur.sigma * view.pixels.width / view.frame.width};
    const std::size_t first = out.size();
    plan(*track.inputs[0], view, out);
    wrap(out, first, [&](const Segment& s) { return effect_on(s.recipe, drawn, view.pixels); });
}

void PicturePlanner::plan_op(const op::Zoom& zoom, const Track& track, const View& view, Segments& out) {
    const double oversampling = zoom_oversampling(zoom.curve, view);
    const auto oversampled = [&](int side) { return std::max(2, 2 * static_cast<int>(side * oversampling / 2)); };
    view.for_each_leg(zoom.curve, [&](View part, const Curve::Leg& leg) {
        if (leg.first == 1 && leg.last == 1) {
            plan(*track.inputs[0], part, out);
            return;
        }
        if (oversampling != 1) {
            part.pixels = {oversampled(view.pixels.width), oversampled(view.pixels.height)};
        }
        const bool shows_ground = !view.opaque && std::min(leg.first, leg.last) < 1;
        const std::size_t first = out.size();
        plan(*track.inputs[0], part, out);
        wrap(out, first, [&](const Segment& s) {
            const RecipePtr input =
                shows_ground && !s.recipe->alpha
                    ? make_recipe(primitive::Composite{{primitive::Layer{}}}, {s.recipe}, part.pixels, true)
                    : s.recipe;
            return effect_on(input, primitive::Zoom{part.ramp(leg, s.frames.begin)}, view.pixels);
        });
    });
}

}  // namespace vidlang
