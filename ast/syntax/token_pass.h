#pragma once

#include <initializer_list>
#include <vector>

#include "ast/source/diagnostics.h"
#include "ast/syntax/tokens.h"

// What lies between the lexer and the parser: everything about a token that depends on its surroundings.

namespace vidlang {

inline bool is_among(TokenKind kind, std::initializer_list<TokenKind> kinds) {
    for (const TokenKind other : kinds) {
        if (kind == other) {
            return true;
        }
    }
    return false;
}

inline bool is_opener(TokenKind kind) {
    using enum TokenKind;
    return kind == open_paren || kind == open_list || kind == open_parameters || kind == open_brace;
}

inline bool is_closer(TokenKind kind) {
    using enum TokenKind;
    return kind == close_paren || kind == close_list || kind == close_brace;
}

/// Turns the line breaks that end a statement into `end`, and adds the implied ones. An unclosed bracket does not
/// swallow the rest of the file. Nesting beyond the limit is reported, and the tokens stop before its statement.
std::vector<Token> mark_statement_ends(const std::vector<Token>& tokens, const SourceFile& file,
                                       Diagnostics& diagnostics);

/// Marks command names, labels, fields, signs, `*` as a value, and the start of sub-expressions.
void assign_roles(std::vector<Token>& tokens, const SourceFile& file);

}  // namespace vidlang
