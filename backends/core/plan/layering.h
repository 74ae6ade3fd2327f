#pragma once

#include <functional>
#include <vector>

#include "backends/core/plan/render_plan.h"

/// Builds composites with as few passes as give the same picture. A null recipe stands for nothing at all.
namespace vidlang::layering {

/// What lies behind a picture: black, or whatever it will later be laid over.
struct Ground {
    Size size;
    bool opaque = true;
};

/// The ground with nothing on it.
RecipePtr bare(Ground ground);
/// `top` over `base`, which has the ground's size.
RecipePtr over(const RecipePtr& base, const RecipePtr& top, const primitive::Layer& layer, Ground ground);
/// `top` on the bare ground.
RecipePtr placed(const RecipePtr& top, const primitive::Layer& layer, Ground ground);
primitive::Layer at(int x, int y);

/// Both recipes start at the first of `frames`.
using Combine = std::function<RecipePtr(const RecipePtr& base, const RecipePtr& top, FrameRange frames)>;

/// Combines `tops` into the segments from index `first` on, splitting where their edges differ.
/// Both tile their frames, and the segments cover the tops.
void merge(std::vector<Segment>& segments, std::size_t first, const std::vector<Segment>& tops, const Combine& combine);

}  // namespace vidlang::layering
