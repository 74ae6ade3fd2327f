#include <VidLangParser.h>

#include "ast/syntax/tree_conversion.h"

namespace vidlang {
namespace {

/// Whether `node` is only a step on the way down through the precedence rules. Arithmetic keeps all of its steps.
bool is_passed_through(const ParseNode& node) {
    if (node.children.size() != 1) {
        return false;
    }
    return node.name == "conjunction" || node.name == "comparison" || node.name == "join";
}

/// The `simpleValue`, `list` or `subExpression` that is all there is to a `mathExpr`.
ParseNode* sole_operand(ParseNode& math) {
    ParseNode* node = &math;
    while (node->children.size() == 1) {
        if (node->name == "primary") {
            return &node->children.front();
        }
        node = &node->children.front();
    }
    return nullptr;
}

ParseNode simplified(ParseNode node) {
    if (is_passed_through(node)) {
        return std::move(node.children.front());
    }
    ParseNode* operand = node.name == "mathExpr" ? sole_operand(node) : nullptr;
    return std::move(operand != nullptr ? *operand : node);
}

void append_children(const ParsedBatch& batch, const std::vector<std::string>& rule_names,
                     const antlr4::ParserRuleContext& parent, ParseNode& into) {
    for (antlr4::tree::ParseTree* child : parent.children) {
        if (const auto* rule = dynamic_cast<antlr4::ParserRuleContext*>(child)) {
            if (!batch.broken.contains(rule)) {
                ParseNode node{rule_names[rule->getRuleIndex()], batch.span_of(*rule)};
                append_children(batch, rule_names, *rule, node);
                into.children.push_back(simplified(std::move(node)));
            }
            continue;
        }
        const std::size_t index = static_cast<antlr4::tree::TerminalNode*>(child)->getSymbol()->getTokenIndex();
        if (index < batch.tokens.size() && batch.tokens[index].kind != TokenKind::end) {
            const Token& token = batch.tokens[index];
            into.children.push_back({token_name(token.kind), token.span, token.kind});
        }
    }
}

}  // namespace

Span ParsedBatch::span_of(const antlr4::ParserRuleContext& rule) const {
    const std::size_t last = rule.stop->getTokenIndex();
    return tokens[rule.start->getTokenIndex()].span.through(
        tokens[tokens[last].kind == TokenKind::end ? last - 1 : last].span);
}

void append_parse_nodes(const ParsedBatch& batch, const std::vector<std::string>& rule_names, ParseNode& program) {
    append_children(batch, rule_names, *batch.program, program);
}

}  // namespace vidlang
