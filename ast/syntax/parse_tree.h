#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "ast/syntax/tokens.h"

namespace vidlang {

/// ANTLR's parse tree as a plain value. It leaves out the tokens that end statements, and the precedence rules that
/// a value merely passes through, so a lone number is `value`, `simpleValue`, `literal`.
struct ParseNode {
    /// A rule's name, or for a leaf its token's name.
    std::string_view name;
    Span span;
    /// Set on leaves, whose text is the source at `span`.
    std::optional<TokenKind> token;
    std::vector<ParseNode> children;
};

}  // namespace vidlang
