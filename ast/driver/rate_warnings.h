#pragma once

#include "ast/eval/host.h"
#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// For an export whose frame rate is lower than its script can have meant.
std::optional<Diagnostic> low_rate_warning(const Export& request, const RenderPlan& plan);

}  // namespace vidlang
