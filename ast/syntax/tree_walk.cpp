#include "ast/syntax/tree_walk.h"

#include "backends/core/base/overloaded.h"

namespace vidlang {
namespace {

void walk_all(const std::vector<ast::Expression>& expressions, const TreeVisitor& visitor) {
    for (const ast::Expression& expression : expressions) {
        walk_tree(expression, visitor);
    }
}

void walk_pipeline(const ast::Pipeline& pipeline, const TreeVisitor& visitor) {
    if (pipeline.input) {
        walk_tree(*pipeline.input, visitor);
    }
    for (const ast::Call& call : pipeline.calls) {
        walk_all(call.arguments, visitor);
        for (const ast::Option& option : call.options) {
            walk_tree(*option.value, visitor);
        }
    }
}

void walk_branches(const ast::IfStatement& statement, const TreeVisitor& visitor) {
    for (const auto& [condition, body] : statement.branches) {
        walk_tree(condition, visitor);
        walk_tree(body, visitor);
    }
    if (statement.otherwise) {
        walk_tree(*statement.otherwise, visitor);
    }
}

}  // namespace

void walk_tree(const ast::Block& block, const TreeVisitor& visitor) {
    for (const ast::Statement& statement : block.statements) {
        visitor.statement(statement);
        std::visit(Overloaded{
                       [&](const ast::Assignment& node) { walk_tree(node.value, visitor); },
                       [&](const ast::ExpressionStatement& node) { walk_tree(node.value, visitor); },
                       [&](const ast::IfStatement& node) { walk_branches(node, visitor); },
                       [&](const ast::ForStatement& node) {
                           walk_tree(node.list, visitor);
                           walk_tree(node.body, visitor);
                       },
                       [&](const ast::WhileStatement& node) {
                           walk_tree(node.condition, visitor);
                           walk_tree(node.body, visitor);
                       },
                       [](const auto& /*leaf*/) {},
                   },
                   statement.node);
    }
}

void walk_tree(const ast::Expression& expression, const TreeVisitor& visitor) {
    visitor.expression(expression);
    std::visit(Overloaded{
                   [&](const ast::ListLiteral& node) { walk_all(node.items, visitor); },
                   [&](const ast::RecordLiteral& node) {
                       for (const auto& field : node.fields) {
                           walk_tree(*field.value, visitor);
                       }
                   },
                   [&](const ast::FieldAccess& node) { walk_tree(*node.record, visitor); },
                   [&](const ast::Interpolation& node) { walk_all(node.parts, visitor); },
                   [&](const ast::Group& node) { walk_tree(*node.inner, visitor); },
                   [&](const ast::SubExpression& node) {
                       node.body ? walk_tree(*node.body, visitor) : walk_tree(node.block, visitor);
                   },
                   [&](const ast::Unary& node) { walk_tree(*node.operand, visitor); },
                   [&](const ast::Chain& node) {
                       walk_tree(*node.first, visitor);
                       for (const auto& step : node.steps) {
                           walk_tree(*step.operand, visitor);
                       }
                   },
                   [&](const ast::Pipeline& node) { walk_pipeline(node, visitor); },
                   [](const auto& /*leaf*/) {},
               },
               expression.node);
}

}  // namespace vidlang
