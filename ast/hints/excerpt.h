#pragma once

#include "ast/hints/script_lines.h"

namespace vidlang {

/// The part of a script in which the rewritten lines are checked. Of a short script that is all. Of a long one it is
/// the top-level statements that hold `errors`, which must be in order, and as far as there is room those that they
/// need.
std::vector<ScriptLine> excerpt_around(std::vector<ScriptLine> lines, const std::vector<Span>& errors);

}  // namespace vidlang
