#pragma once

#include "ast/hints/table/habits.h"
#include "ast/source/diagnostics.h"

namespace vidlang {

/// Applies the habits that fit one line of code, and adds them to `applied`. The spans of `faults` count from the
/// start of `code`. Gives whether the code has changed, after which its faults must be found anew.
bool rewrite_line(std::string& code, const std::vector<Diagnostic>& faults, std::vector<const Habit*>& applied);

}  // namespace vidlang
