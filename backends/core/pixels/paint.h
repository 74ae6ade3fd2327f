#pragma once

#include "backends/core/pixels/planes.h"
#include "backends/core/plan/frame_graph.h"

namespace vidlang {

void fill(const Planes& frame, Rgba colour, ColourMatrix matrix);

/// Converts a bitmap into a frame of its size that has alpha.
void paint_bitmap(const Bitmap& bitmap, const Planes& frame, ColourMatrix matrix);

/// Lays `top` over `base` as `layer` says for that frame of its segment. An opaque `top` is either 4:4:4 or laid out
/// like `base`.
void blend(const Planes& base, const Planes& top, const primitive::Layer& layer, std::int64_t frame);

/// `primitive::Zoom` for one frame. Both frames have the same layout.
void zoom(const Planes& from, const Planes& to, double factor);

/// Scaling or blurring straight alpha bleeds hidden colour into the edges, so it is done between these two.
void premultiply(const Planes& frame);
void unpremultiply(const Planes& frame);

}  // namespace vidlang
