#pragma once

#include <span>

#include "ast/source/diagnostics.h"
#include "ast/syntax/nodes.h"
#include "ast/syntax/tokens.h"

namespace vidlang {

/// Says in users' words why a statement stops making sense at `statement[at]`; `at` is its size when the file ended.
/// `statement` holds the tokens that the parser sees, and is not empty.
Diagnostic describe_syntax_error(std::span<const Token> statement, std::size_t at, const SourceFile& file);

/// Stands in for a statement that could not be parsed.
ast::Statement broken_statement(std::span<const Token> statement, const SourceFile& file);

}  // namespace vidlang
