#include <fmt/format.h>

#include "ast/dump/script_trees.h"
#include "ast/source/diagnostic_output.h"

namespace vidlang {
namespace {

LabelledTree token_leaf(const Token& token, const SourceFile& file) {
    return {.kind = std::string(token_name(token.kind)),
            .text = std::string(file.text(token.span)),
            .shape = LabelledTree::Shape::token,
            .span = token.span};
}

}  // namespace

LabelledTree labelled_tokens(const std::vector<Token>& tokens, const SourceFile& file) {
    LabelledTree tree{.kind = "tokens", .shape = LabelledTree::Shape::rule};
    for (const Token& token : tokens) {
        tree.children.push_back(token_leaf(token, file));
    }
    return tree;
}

std::string token_table(const std::vector<Token>& tokens, const SourceFile& file) {
    std::string table;
    for (const Token& token : tokens) {
        const Position position = file.position(token.span.begin);
        const std::string_view text = file.text(token.span);
        table += fmt::format("{:<7} ", fmt::format("{}:{}", position.line, position.column));
        table += text.empty() || text == "\n" ? fmt::format("{}\n", token_name(token.kind))
                                              : fmt::format("{:<16} {}\n", token_name(token.kind), printable(text));
    }
    return table;
}

LabelledTree labelled_parse_tree(const ParseNode& node, const SourceFile& file) {
    if (node.token) {
        return token_leaf({*node.token, node.span}, file);
    }
    LabelledTree tree{.kind = std::string(node.name), .shape = LabelledTree::Shape::rule, .span = node.span};
    for (const ParseNode& child : node.children) {
        tree.children.push_back(labelled_parse_tree(child, file));
    }
    return tree;
}

}  // namespace vidlang
