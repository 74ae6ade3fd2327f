#pragma once

#include <vector>

#include "ast/source/diagnostics.h"
#include "ast/syntax/nodes.h"
#include "ast/syntax/parse_tree.h"

namespace vidlang {

struct ParsedScript {
    /// Every token, comments and line breaks too, in order.
    std::vector<Token> tokens;
    /// A statement with a syntax error is a `BrokenStatement`; the others are whole.
    ast::Script script;
    /// The `program` rule, without broken statements. It has no children unless it was asked for.
    ParseNode tree;
};

enum class KeepTree { no, yes };

/// Reports one error for each broken statement, and goes on at the next.
ParsedScript parse(const SourceFile& file, Diagnostics& diagnostics, KeepTree keep_tree = KeepTree::no);

}  // namespace vidlang
