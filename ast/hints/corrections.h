#pragma once

#include <functional>

#include "ast/check/checker.h"

namespace vidlang {

/// What is wrong in one file: its errors and unused values, and an `undefined_name` for each use of an unknown name.
std::vector<Diagnostic> faults_of(const ParsedScript& parsed, const Analysis& analysis, const SourceFile& file,
                                  const Diagnostics& diagnostics);

/// The `faults_of` another text in the file's place.
using TextTrial = std::function<std::vector<Diagnostic>(const std::string& text)>;

/// Rewrites the faulty lines by the table of habits, until `try_text` finds nothing that the table knows. A line that
/// then checks gets one error in place of its own, with the new line as its hint and its fix.
void correct_habits(const SourceFile& file, const std::vector<Diagnostic>& faults, const TextTrial& try_text,
                    Diagnostics& diagnostics);

/// Gives a fix to each diagnostic whose hint offers another spelling of the word that it marks.
void add_spelling_fixes(const SourceSet& sources, Diagnostics& diagnostics);

}  // namespace vidlang
