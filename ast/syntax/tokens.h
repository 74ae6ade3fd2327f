#pragma once

#include <string_view>
#include <vector>

#include "ast/source/source_file.h"

namespace vidlang {

/// The grammar's tokens, each in the role that its place gives it.
enum class TokenKind : std::uint8_t {
    identifier,
    command_name,  ///< A name that is being called.
    label,         ///< The name of an option, or of a record's field.
    field,         ///< `.name` after a value.
    discard,
    number,
    string,
    boolean,
    stream,
    self_star,  ///< `*` as a value.
    keyword_if,
    keyword_else,
    keyword_for,
    keyword_in,
    keyword_while,
    keyword_do,
    keyword_and,
    keyword_or,
    keyword_not,
    keyword_import,
    declare,
    assign,
    pipe,
    join,
    comparator,
    plus,
    minus,
    sign,  ///< `+` or `-` with no left operand.
    times,
    divide,
    comma,
    colon,
    open_paren,
    close_paren,
    open_list,
    open_parameters,  ///< The `[` that starts a sub-expression.
    close_list,
    open_brace,
    close_brace,
    string_head,    ///< `"text\`, which the `(` of an interpolated value follows.
    string_middle,  ///< `text\`, between two of those.
    string_tail,    ///< `text"`.
    end,            ///< Ends a statement: a line break, a `;`, or an empty span before `}` and the end of the file.
    line_break,     ///< A line break or `;` that ends nothing. The parser does not see it.
    comment,        ///< The parser does not see it.
    invalid,
};

/// Only spaces and tabs lie between one token and the next.
struct Token {
    TokenKind kind;
    Span span;
};

/// The name that the grammar gives it: "IDENTIFIER".
std::string_view token_name(TokenKind kind);

inline bool is_hidden(TokenKind kind) {
    return kind == TokenKind::comment || kind == TokenKind::line_break;
}

}  // namespace vidlang
