#pragma once

#include "ast/check/checker.h"
#include "ast/dump/labelled_tree.h"

namespace vidlang {

/// Every token, as the children of one node.
LabelledTree labelled_tokens(const std::vector<Token>& tokens, const SourceFile& file);
/// One token a line: its position, its name and its text.
std::string token_table(const std::vector<Token>& tokens, const SourceFile& file);

LabelledTree labelled_parse_tree(const ParseNode& node, const SourceFile& file);

/// Nodes that `analysis` does not know have no type.
LabelledTree labelled_ast(const ast::Script& script, const Analysis& analysis);

}  // namespace vidlang
