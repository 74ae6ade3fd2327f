#pragma once

#include "ast/dump/labelled_tree.h"
#include "backends/api/backend.h"

namespace vidlang {

/// One export: its segments with their frame graphs, and its audio clips.
LabelledTree labelled_plan(const RenderPlan& plan);

/// What one back end would do with a plan, or why it refuses it.
LabelledTree labelled_execution(RenderPlan plan, const std::string& name, Backend& backend,
                                const RenderSettings& settings);

}  // namespace vidlang
