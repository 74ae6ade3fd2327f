#pragma once

#include "backends/api/backend.h"

namespace vidlang {

/// As `Backend::check`, except that a further audio track which the back end cannot read or write does not fail the
/// export. It moves to the plan's dropped streams.
void check_or_drop_tracks(RenderPlan& plan, Backend& backend);

}  // namespace vidlang
