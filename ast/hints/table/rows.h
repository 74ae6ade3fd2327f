#pragma once

#include "ast/hints/table/habits.h"
#include "ast/hints/table/rewriters.h"

// The parts of the table of habits, in the order in which they are tried. tests/ast/hints/habits.txt must have a line
// for each row.

namespace vidlang::habit_rows {

/// What is never right, and so is rewritten anywhere in a faulty line: other languages' strings, blocks and calls.
std::vector<Habit> line_habits();
/// Punctuation that may be right elsewhere, and is rewritten only where an error points.
std::vector<Habit> syntax_habits();
/// Units, options, and commands of the same name that work otherwise.
std::vector<Habit> argument_habits();
/// Other tools' words for commands, and other unknown names.
std::vector<Habit> command_words();

namespace to = rewriters;
using Codes = std::vector<Code>;

inline Habit advice_for(std::string pattern, Codes at, std::string advice, std::string_view problem = {}) {
    return {.pattern = std::move(pattern),
            .advice = std::move(advice),
            .at = std::move(at),
            .problem = problem,
            .effect = Habit::Effect::advises};
}

inline Habit computed(std::string pattern, Rewriter rewrite, std::string advice, Codes at = {},
                      std::string_view problem = {}) {
    return {std::move(pattern), {}, std::move(advice), std::move(at), problem, rewrite};
}

}  // namespace vidlang::habit_rows
