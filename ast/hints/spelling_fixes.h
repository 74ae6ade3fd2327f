#pragma once

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"

namespace vidlang {

/// Gives a fix to each diagnostic whose hint offers another spelling of the word that it marks.
void add_spelling_fixes(const SourceSet& sources, Diagnostics& diagnostics);

}  // namespace vidlang
