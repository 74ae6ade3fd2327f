#pragma once

#include "backends/core/timeline/node.h"

namespace vidlang {

/// What is left of a node without the time from `from` to `to`, which must not be all of it.
///
/// Repeated removals give a balanced tree of windows on the first node. So a removal adds only a few nodes for each
/// level, and planning reaches each piece in as few steps, where a chain would take one step for every removal.
NodePtr remainder_of(const NodePtr& node, Seconds from, Seconds to);

}  // namespace vidlang
