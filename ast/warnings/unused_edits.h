#pragma once

#include "ast/check/checker.h"

namespace vidlang {

/// What is asked of a script that exports nothing.
enum class Expectation {
    nothing,            ///< It may be unfinished, or be previewed.
    output_or_library,  ///< It may only declare names for other scripts.
    output,
};

/// Warns of each edit in the main script that no export can show, or else that the script has no export. The script
/// must have no errors.
void warn_of_unused_edits(const Program& program, const Analysis& analysis, const SourceSet& sources,
                          Expectation expectation, Diagnostics& diagnostics);

}  // namespace vidlang
