#pragma once

#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Holds a rendered file's labels, cues, chapters, tags, cover art and flags against its plan, and gives each
/// difference in words. Back ends that all match the plan match each other.
std::vector<std::string> side_differences(const Source& file, const RenderPlan& plan);

}  // namespace vidlang
