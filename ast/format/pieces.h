#pragma once

#include <string_view>
#include <vector>

#include "ast/syntax/tokens.h"

namespace vidlang {

/// A token that the formatter writes, which is any but a line break or the end of a statement.
struct Piece {
    TokenKind kind;
    std::string_view text;
    /// Line breaks before it: 0, 1, or 2 for a blank line.
    int breaks = 0;
    bool starts_statement = false;
    /// For a bracket, where its partner is.
    std::size_t partner = 0;
};

/// The pieces of a script without syntax errors, with the line breaks that they are to have.
std::vector<Piece> broken_into_lines(const std::vector<Token>& tokens, const SourceFile& file);

}  // namespace vidlang
