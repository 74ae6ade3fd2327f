#pragma once

#include <map>
#include <vector>

#include "backends/core/base/overloaded.h"
#include "backends/core/planner/budget.h"
#include "backends/core/planner/planner.h"
#include "backends/core/planner/video_request.h"

namespace vidlang {

/// Flattens a video node into segments. Each method appends segments that tile its request's frames, at the request's
/// `pixels`. It recurses as deep as the node, so it needs `on_deep_stack`.
class VideoPlanner {
public:
    using Segments = std::vector<Segment>;

    explicit VideoPlanner(TypesetterSupply typesetter) : typesetter_(std::move(typesetter)) {}

    /// The node fitted inside the request's frame, keeping its shape.
    void plan_fitted(const Node& node, const VideoRequest& request, Segments& out);

private:
    /// The node laid out in the request's frame.
    void plan(const Node& node, const VideoRequest& request, Segments& out);
    /// The node filling a frame of its own size, drawn at `pixels`.
    void plan_whole(const Node& node, const VideoRequest& request, Size pixels, Segments& out);
    void plan_dimmed(const Node& input, const Curve& opacity, const VideoRequest& request, Segments& out);
    void emit(const VideoRequest& request, FrameGraphPtr graph, Segments& out);
    /// Replaces each frame graph from index `first` on, except those that show nothing.
    void wrap(Segments& out, std::size_t first, const std::function<FrameGraphPtr(const Segment&)>& change);
    void merge(Segments& out, std::size_t first, const Segments& tops, const layering::Combine& combine);
    /// The box that a node of text fills in the given setting.
    Size text_box(const Node& node, Typesetter::Setting setting);

    // Time: video_time.cpp.
    void plan_op(const op::Window& window, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Sequence& sequence, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Speed& speed, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Retime& retime, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Reverse& reverse, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Repeat& repeat, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Freeze& freeze, const Node& node, const VideoRequest& request, Segments& out);

    // Leaves and geometry: video_leaves.cpp.
    void plan_op(const op::Footage& footage, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Flat& flat, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Text& text, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Drawn& leaf, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Level& level, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Fade& fade, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Orient& turn, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Crop& crop, const Node& node, const VideoRequest& request, Segments& out);

    // Pixel effects: video_effects.cpp.
    void plan_op(const op::Effect& effect, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Stabilize& step, const Node& node, const VideoRequest& request, Segments& out);

    // Several pictures at once: video_layers.cpp.
    void plan_op(const op::Layers& layers, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Layout& layout, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Overlay& overlay, const Node& node, const VideoRequest& request, Segments& out);

    // From one picture to the next: video_transitions.cpp.
    void plan_op(const op::Transition& transition, const Node& node, const VideoRequest& request, Segments& out);
    void plan_dip(bool through_white, const Node& node, const VideoRequest& request, Segments& out);

    // Geometry that can move, and masks: video_motion.cpp.
    void plan_op(const op::Rotate& turn, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Pan& pan, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Scale& scale, const Node& node, const VideoRequest& request, Segments& out);
    void plan_op(const op::Mask& mask, const Node& node, const VideoRequest& request, Segments& out);

    /// Blank and audio nodes show nothing.
    template <OneOf<op::Blank, op::Recording, op::Tone, op::Pitch, op::Filter, op::Texts> Unseen>
    void plan_op(const Unseen& /*unseen*/, const Node& /*node*/, const VideoRequest& request, Segments& out) {
        emit(request, layering::bare(request.background()), out);
    }

    TypesetterSupply typesetter_;
    Budget budget_;
    std::map<std::tuple<const Node*, int, int>, Size> boxes_;
};

}  // namespace vidlang
