#pragma once

#include <set>
#include <string>
#include <vector>

#include "ast/source/source_file.h"

namespace vidlang {

/// A line of a script, or several that another language would read as one. Its code may be rewritten.
struct ScriptLine {
    /// From the start of its code to the end of it, before any comment.
    Span span;
    /// From the start of its indent to the end of its comment.
    Span whole;
    std::string_view indent;
    std::string code;
    /// With the spaces before it.
    std::string_view comment;
    /// Its `else` follows the `}` of the block above.
    bool follows_block = false;
    /// Lines of `}` that come after it.
    std::string closers;

    std::size_t code_offset() const { return indent.size() + (follows_block ? 2 : 0); }
    std::string text() const;
};

std::vector<ScriptLine> script_lines(const SourceFile& file);

/// Ends the block that its indent gives to the line at `header`. Gives the last line that this involves.
std::size_t close_indented_block(std::vector<ScriptLine>& lines, std::size_t header);

/// Each run of letters, digits and `_`, also in strings.
std::vector<std::string_view> words_in(std::string_view code);

/// The names that the line assigns to, counts with or takes as parameters.
std::set<std::string> names_given_by(std::string_view code);

/// Longer lines are left as they are.
inline constexpr std::size_t longest_rewritten_line = 500;

}  // namespace vidlang
