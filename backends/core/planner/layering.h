#pragma once

#include <functional>
#include <vector>

#include "backends/core/plan/render_plan.h"

/// Builds composites with as few passes as give the same picture. A null frame graph stands for nothing at all.
namespace vidlang::layering {

/// What lies behind a picture: black, or whatever it will later be laid over.
struct Background {
    Size size;
    FrameFormat format;  ///< The working format, which has no alpha.
    bool opaque = true;
};

/// The background with nothing on it.
FrameGraphPtr bare(Background background);
/// `top` over `base`, which has the background's size.
FrameGraphPtr over(const FrameGraphPtr& base, const FrameGraphPtr& top, const primitive::Layer& layer,
                   Background background);
/// `top` on the bare background.
FrameGraphPtr placed(const FrameGraphPtr& top, const primitive::Layer& layer, Background background);
/// The same picture in a frame that has alpha.
FrameGraphPtr with_alpha(const FrameGraphPtr& graph);
/// `graph` with its alpha multiplied by the luma of `mask`, which is opaque and has the same size.
FrameGraphPtr masked(const FrameGraphPtr& graph, const FrameGraphPtr& mask);
primitive::Layer at(int x, int y);

/// Both frame graphs start at the first of `frames`.
using Combine = std::function<FrameGraphPtr(const FrameGraphPtr& base, const FrameGraphPtr& top, FrameRange frames)>;

/// Combines `tops` into the segments from index `first` on, splitting where their edges differ.
/// Both tile their frames, and the segments cover the tops.
void merge(std::vector<Segment>& segments, std::size_t first, const std::vector<Segment>& tops, const Combine& combine);

}  // namespace vidlang::layering
