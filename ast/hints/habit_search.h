#pragma once

#include <functional>

#include "ast/check/checker.h"
#include "ast/hints/script_lines.h"
#include "ast/hints/table/habits.h"

namespace vidlang {

/// What a check finds in one file.
struct Findings {
    /// In order: its errors, the warnings that show a misreading, and an `undefined_name` for each use of an unknown
    /// name.
    std::vector<Diagnostic> faults;
    /// The statements that the parser gave up on.
    std::vector<Span> broken;
    /// The check stopped at its limit of errors.
    bool is_partial = false;
};

Findings findings_of(const ParsedScript& parsed, const Analysis& analysis, const SourceFile& file,
                     const Diagnostics& diagnostics);

/// Checks another text in the file's place.
using TextTrial = std::function<Findings(const std::string& text)>;

/// What became of one line.
struct LineState {
    /// As the last trial found them. Their spans count from the start of the line's code.
    std::vector<Diagnostic> faults;
    /// The last trial did not get as far as this line.
    bool is_unchecked = false;
    std::vector<const Habit*> applied;
    /// For the header of an indented block, its last line.
    std::optional<std::size_t> block_end;

    /// The first applied habit with this effect, or null.
    const Habit* habit_that(Habit::Effect effect) const;
    bool is_right() const { return faults.empty() && !is_unchecked && habit_that(Habit::Effect::advises) == nullptr; }
};

/// Rewrites the faulty ones of `lines` by the table of habits, until `try_text` finds nothing that the table knows.
/// Gives a state for each line.
std::vector<LineState> search_habits(std::vector<ScriptLine>& lines, const Findings& findings,
                                     const TextTrial& try_text);

}  // namespace vidlang
