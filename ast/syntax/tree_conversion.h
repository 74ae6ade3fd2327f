#pragma once

#include <map>
#include <span>

#include "ast/source/diagnostics.h"
#include "ast/syntax/nodes.h"
#include "ast/syntax/parse_tree.h"

namespace antlr4 {
class ParserRuleContext;
}

namespace vidlang {

/// What ANTLR made of a run of whole statements.
struct ParsedBatch {
    const SourceFile& file;
    /// Those that the parser saw, by ANTLR's token index.
    std::span<const Token> tokens;
    /// The tokens of each `statement` rule that failed.
    std::map<const antlr4::ParserRuleContext*, std::span<const Token>> broken;
    antlr4::ParserRuleContext* program = nullptr;

    /// Without the token that ends a statement.
    Span span_of(const antlr4::ParserRuleContext& rule) const;
};

void append_statements(const ParsedBatch& batch, ast::Script& script, Diagnostics& diagnostics);
/// `rule_names` must outlive `program`.
void append_parse_nodes(const ParsedBatch& batch, const std::vector<std::string>& rule_names, ParseNode& program);

}  // namespace vidlang
