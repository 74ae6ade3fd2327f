#pragma once

#include "ast/hints/habit_search.h"

namespace vidlang {

/// Gives each line that the table of habits can mend one error in place of its own, with the new line as its hint and
/// its fix. Returns the habits that were met.
std::vector<const Habit*> correct_habits(const SourceFile& file, const Findings& findings, const TextTrial& try_text,
                                         Diagnostics& diagnostics);

}  // namespace vidlang
