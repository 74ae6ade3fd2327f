#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ast/hints/table/pattern.h"
#include "ast/source/codes.h"

namespace vidlang {

/// Gives nothing where the match turns out to be something else.
using Rewriter = std::optional<std::string> (*)(const Match& match);

/// One thing that people bring from another language or tool, and how VidLang writes it.
struct Habit {
    enum class Effect {
        rewrites,
        opens_block,  ///< The indented lines below it also get a `}`.
        tidies,       ///< It applies only to a line that another habit has changed.
        advises,      ///< There is no one way to write it, so the hint is the advice alone.
    };

    /// A `Pattern`.
    std::string pattern;
    /// What takes the place of the match, with `$1` for a group.
    std::string replacement;
    std::string advice;
    /// The match must touch an error with one of these codes. With none it may lie anywhere in a line that has an
    /// error, so the pattern must not match what is right already.
    std::vector<Code> at;
    /// Takes the place of the error's own message, which would be about something else.
    std::string_view problem;
    /// In place of `replacement`.
    Rewriter rewrite = nullptr;
    Effect effect = Effect::rewrites;
    /// For `help`: other tools' words, parted by `|`, and the command that does their job.
    std::string_view words;
    std::string_view command;
};

/// In the order in which they are tried.
const std::vector<Habit>& habits();

/// The habit that knows `name` as another tool's word for a command, whatever its letter case; or null.
const Habit* habit_of_word(std::string_view name);

}  // namespace vidlang
