#pragma once

#include "backends/core/plan/frame_graph.h"

/// Brings the leaves of a frame graph into the one format that everything above them works in.
namespace vidlang {

/// `graph` turned. Turns that undo each other vanish, so that frames which end as they were stored can be copied.
FrameGraphPtr oriented(const FrameGraphPtr& graph, Orientation orientation);

/// Footage at `size`, upright and in the `working` format, with each step that it takes as a node of its own.
FrameGraphPtr normalised(primitive::Footage footage, Size size, const FrameFormat& working);

/// A solid or a graphic, whose colours are sRGB, in the `working` format.
FrameGraphPtr drawn(Primitive primitive, Size size, const FrameFormat& working);

}  // namespace vidlang
