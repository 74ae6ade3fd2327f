#pragma once

#include <functional>

#include "ast/syntax/nodes.h"

namespace vidlang {

struct TreeVisitor {
    std::function<void(const ast::Statement&)> statement = [](const ast::Statement&) {};
    std::function<void(const ast::Expression&)> expression = [](const ast::Expression&) {};
};

/// Visits everything in a block, functions too, each node before those inside it.
void walk_tree(const ast::Block& block, const TreeVisitor& visitor);
void walk_tree(const ast::Expression& expression, const TreeVisitor& visitor);

}  // namespace vidlang
