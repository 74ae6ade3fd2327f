#pragma once

#include "ast/syntax/tokens.h"

namespace vidlang {

/// Between our token kinds and the numbers that the generated lexer and parser use.
std::size_t grammar_type(TokenKind kind);
TokenKind kind_of_grammar_type(std::size_t type);

/// Every token of the file, before any has been given a role. They stop inside nesting that is far over the limit.
std::vector<Token> lex(const SourceFile& file);

}  // namespace vidlang
