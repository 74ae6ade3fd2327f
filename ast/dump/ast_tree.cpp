#include "ast/dump/script_trees.h"
#include "backends/core/base/string_literal.h"

namespace vidlang {
namespace {

class AstLabeller {
public:
    explicit AstLabeller(const Analysis& analysis) : analysis_(analysis) {}

    LabelledTree block(const char* kind, const ast::Block& body) const {
        LabelledTree tree{.kind = kind, .span = body.span};
        for (const ast::Statement& statement : body.statements) {
            tree.children.push_back(std::visit([&](const auto& node) { return label(node); }, statement.node));
            tree.children.back().span = statement.span;
        }
        return tree;
    }

private:
    template <class... Children>
    static LabelledTree branch(std::string kind, std::string text, Children... children) {
        LabelledTree tree{.kind = std::move(kind), .text = std::move(text)};
        (tree.children.push_back(std::move(children)), ...);
        return tree;
    }

    LabelledTree expression(const ast::Expression& value) const {
        LabelledTree tree = std::visit([&](const auto& node) { return label(node); }, value.node);
        const auto known = analysis_.expression_types.find(&value);
        tree.type = known == analysis_.expression_types.end() ? "" : type_name(known->second);
        tree.span = value.span;
        return tree;
    }

    void add_names(LabelledTree& tree, const char* kind, const std::vector<ast::Name>& names) const {
        for (const ast::Name& name : names) {
            LabelledTree leaf{.kind = kind, .text = name.text, .span = name.span};
            if (const auto declared = analysis_.declarations.find(name.span);
                declared != analysis_.declarations.end()) {
                leaf.type = type_name(declared->second.type);
            } else if (const auto used = analysis_.references.find(name.span); used != analysis_.references.end()) {
                leaf.type = type_name(used->second.type);
            }
            tree.children.push_back(std::move(leaf));
        }
    }

    void add_all(LabelledTree& tree, const std::vector<ast::Expression>& values) const {
        for (const ast::Expression& value : values) {
            tree.children.push_back(expression(value));
        }
    }

    static LabelledTree label(const ast::InvalidValue& /*node*/) { return {"invalid"}; }
    static LabelledTree label(const ast::StringLiteral& node) { return {"string", string_literal(node.value)}; }
    static LabelledTree label(const ast::BoolLiteral& node) { return {"boolean", node.value ? "true" : "false"}; }
    static LabelledTree label(const ast::Variable& node) { return {"variable", node.name.text}; }
    static LabelledTree label(const ast::StreamValue& /*node*/) { return {"stream"}; }
    static LabelledTree label(const ast::SelfValue& node) { return {"self", node.target ? node.target->text : ""}; }
    static LabelledTree label(const ast::BrokenStatement& /*node*/) { return {"broken"}; }
    static LabelledTree label(const ast::ImportStatement& node) { return {"import", string_literal(node.path)}; }

    static LabelledTree label(const ast::NumberLiteral& node) {
        return {.kind = "number", .text = node.value.decimal(9), .facts = {{"value", node.value.to_double()}}};
    }

    LabelledTree label(const ast::Group& node) const { return branch("group", "", expression(*node.inner)); }

    LabelledTree label(const ast::ListLiteral& node) const {
        LabelledTree tree{"list"};
        add_all(tree, node.items);
        return tree;
    }

    LabelledTree label(const ast::RecordLiteral& node) const {
        LabelledTree tree{"record"};
        for (const auto& [name, value] : node.fields) {
            tree.children.push_back(branch("field", name.text, expression(*value)));
            tree.children.back().span = name.span.through(value->span);
        }
        return tree;
    }

    LabelledTree label(const ast::FieldAccess& node) const {
        LabelledTree tree = branch("access", "", expression(*node.record));
        for (const ast::Name& name : node.fields) {
            tree.text += '.' + name.text;
        }
        return tree;
    }

    LabelledTree label(const ast::Interpolation& node) const {
        LabelledTree tree{"interpolation"};
        add_all(tree, node.parts);
        return tree;
    }

    LabelledTree label(const ast::SubExpression& node) const {
        LabelledTree tree{"function"};
        add_names(tree, "parameter", node.parameters);
        tree.children.push_back(node.body ? expression(*node.body) : block("block", node.block));
        return tree;
    }

    LabelledTree label(const ast::Unary& node) const {
        return branch("unary", std::string(operator_text(node.op)), expression(*node.operand));
    }

    LabelledTree label(const ast::Chain& node) const {
        LabelledTree tree = branch("operation", "", expression(*node.first));
        for (const ast::Chain::Step& step : node.steps) {
            tree.text.append(tree.text.empty() ? "" : " ").append(operator_text(step.op));
            tree.children.push_back(expression(*step.operand));
        }
        return tree;
    }

    LabelledTree label(const ast::Call& node) const {
        const auto known = analysis_.call_types.find(&node);
        LabelledTree tree{"call", node.command.text,
                          known == analysis_.call_types.end() ? "" : type_name(known->second)};
        tree.span = node.span;
        add_all(tree, node.arguments);
        for (const ast::Option& option : node.options) {
            tree.children.push_back(branch("option", option.label.text, expression(*option.value)));
            tree.children.back().span = option.label.span.through(option.value->span);
        }
        return tree;
    }

    LabelledTree label(const ast::Pipeline& node) const {
        LabelledTree tree = node.input ? branch("pipeline", "", expression(*node.input)) : LabelledTree{"pipeline"};
        for (const ast::Call& call : node.calls) {
            tree.children.push_back(label(call));
        }
        return tree;
    }

    LabelledTree label(const ast::Assignment& node) const {
        LabelledTree tree{node.declares ? "declaration" : "assignment"};
        add_names(tree, "name", node.names);
        tree.children.push_back(expression(node.value));
        return tree;
    }

    LabelledTree label(const ast::ExpressionStatement& node) const {
        return branch("statement", "", expression(node.value));
    }

    LabelledTree label(const ast::IfStatement& node) const {
        LabelledTree tree{"if"};
        for (const ast::IfStatement::Branch& choice : node.branches) {
            tree.children.push_back(expression(choice.condition));
            tree.children.push_back(block("then", choice.body));
        }
        if (node.otherwise) {
            tree.children.push_back(block("else", *node.otherwise));
        }
        return tree;
    }

    LabelledTree label(const ast::ForStatement& node) const {
        LabelledTree tree{"for"};
        add_names(tree, "name", node.names);
        tree.children.push_back(expression(node.list));
        tree.children.push_back(block("block", node.body));
        return tree;
    }

    LabelledTree label(const ast::WhileStatement& node) const {
        return node.body_first ? branch("do", "", block("block", node.body), expression(node.condition))
                               : branch("while", "", expression(node.condition), block("block", node.body));
    }

    const Analysis& analysis_;
};

}  // namespace

LabelledTree labelled_ast(const ast::Script& script, const Analysis& analysis) {
    return AstLabeller(analysis).block("script", script);
}

}  // namespace vidlang
