#pragma once

#include <map>
#include <vector>

#include "backends/core/plan/budget.h"
#include "backends/core/plan/planner.h"
#include "backends/core/plan/view.h"

namespace vidlang {

/// Flattens a picture track into segments. Each method appends segments that tile its view's frames, at the view's
/// `pixels`. It recurses as deep as the track, so it needs `on_deep_stack`.
class PicturePlanner {
public:
    using Segments = std::vector<Segment>;

    explicit PicturePlanner(TypesetterSupply typesetter) : typesetter_(std::move(typesetter)) {}

    /// The track fitted inside the view's frame, keeping its shape.
    void plan_fitted(const Track& track, const View& view, Segments& out);

private:
    /// The track laid out in the view's frame.
    void plan(const Track& track, const View& view, Segments& out);
    /// The track filling a frame of its own size, drawn at `pixels`.
    void plan_whole(const Track& track, const View& view, Size pixels, Segments& out);
    void plan_dimmed(const Track& input, const Curve& opacity, const View& view, Segments& out);
    void emit(const View& view, RecipePtr recipe, Segments& out);
    /// Replaces each recipe from index `first` on, except those that show nothing.
    void wrap(Segments& out, std::size_t first, const std::function<RecipePtr(const Segment&)>& change);
    void merge(Segments& out, std::size_t first, const Segments& tops, const layering::Combine& combine);
    /// The box that a track of text fills in the given setting.
    Size lettering_box(const Track& track, Typesetter::Setting setting);

    // Time: picture_time.cpp.
    void plan_op(const op::Window& window, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Sequence& sequence, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Speed& speed, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Reverse& reverse, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Repeat& repeat, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Freeze& freeze, const Track& track, const View& view, Segments& out);

    // Leaves and effects on one input: picture_effects.cpp.
    void plan_op(const op::Footage& footage, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Flat& flat, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Text& text, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Level& level, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Fade& fade, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Grade& grade, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Turn& turn, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Crop& crop, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Blur& blur, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Zoom& zoom, const Track& track, const View& view, Segments& out);

    // Several pictures at once: picture_layers.cpp.
    void plan_op(const op::Layers& layers, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Board& board, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Overlay& overlay, const Track& track, const View& view, Segments& out);
    void plan_op(const op::Transition& transition, const Track& track, const View& view, Segments& out);

    /// Blanks and sounds show nothing.
    template <class Unseen>
    void plan_op(const Unseen& /*unseen*/, const Track& /*track*/, const View& view, Segments& out) {
        emit(view, layering::bare(view.ground()), out);
    }

    TypesetterSupply typesetter_;
    Budget budget_;
    std::map<std::tuple<const Track*, int, int>, Size> boxes_;
};

}  // namespace vidlang
