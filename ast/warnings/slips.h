#pragma once

#include "ast/check/checker.h"

namespace vidlang {

/// Warns of what is valid, but written in a way that shows another meaning: `resize 200%`, `"Hi {n}"`, `print xs[0]`.
/// It says nothing of a line that has an error.
void warn_of_slips(const Program& program, const Analysis& analysis, const SourceSet& sources,
                   Diagnostics& diagnostics);

}  // namespace vidlang
