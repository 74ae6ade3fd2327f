#include <set>

#include <VidLangBaseVisitor.h>
#include <fmt/format.h>

#include "ast/source/script_limits.h"
#include "ast/syntax/literals.h"
#include "ast/syntax/syntax_errors.h"
#include "ast/syntax/tree_conversion.h"

namespace vidlang {
namespace {

using namespace ast;
using Rules = vidlang_grammar::VidLangParser;
using antlr4::ParserRuleContext;
using antlr4::tree::ParseTree;
using antlrcpp::Any;
using StatementNode = decltype(Statement::node);

ExpressionPtr boxed(Expression expression) {
    return std::make_unique<Expression>(std::move(expression));
}

Operator operator_of(std::string_view text) {
    auto op = Operator::add;
    while (operator_text(op) != text) {
        op = static_cast<Operator>(static_cast<int>(op) + 1);
    }
    return op;
}

/// Statement rules give a `StatementNode`, and the rules of values an `Expression`. A rule with one child and no
/// method here gives what its child gives.
class AstBuilder : public vidlang_grammar::VidLangBaseVisitor {
public:
    AstBuilder(const ParsedBatch& batch, Diagnostics& diagnostics) : batch_(batch), diagnostics_(diagnostics) {}

    void append_statements_of(ParserRuleContext& parent, Block& into) {
        for (Rules::StatementContext* rule : parent.getRuleContexts<Rules::StatementContext>()) {
            if (const auto broken = batch_.broken.find(rule); broken != batch_.broken.end()) {
                into.statements.push_back(broken_statement(broken->second, batch_.file));
                continue;
            }
            Any node = rule->children.front()->accept(this);
            into.statements.push_back({span(rule), std::move(node.as<StatementNode>())});
        }
    }

    Any visitAssignment(Rules::AssignmentContext* rule) override {
        Assignment assignment{names(rule->identifierList()), rule->DECLARE() != nullptr};
        const bool has_self = !assignment.declares && assignment.names.size() == 1 && !assignment.names[0].is_discard();
        auto outer = std::exchange(assigned_, has_self ? std::optional(assignment.names[0]) : std::nullopt);
        assignment.value = value(rule->expression()->assignable());
        assigned_ = std::move(outer);
        return StatementNode(std::move(assignment));
    }

    Any visitExpression(Rules::ExpressionContext* rule) override {
        return StatementNode(ExpressionStatement{value(rule->assignable())});
    }

    Any visitIfStatement(Rules::IfStatementContext* rule) override {
        const auto conditions = rule->assignable();
        const auto bodies = rule->block();
        IfStatement statement;
        for (std::size_t at = 0; at < conditions.size(); ++at) {
            statement.branches.push_back({value(conditions[at]), block(bodies[at])});
        }
        if (bodies.size() > conditions.size()) {
            statement.otherwise = block(bodies.back());
        }
        return StatementNode(std::move(statement));
    }

    Any visitForStatement(Rules::ForStatementContext* rule) override {
        return StatementNode(
            ForStatement{names(rule->identifierList()), value(rule->assignable()), block(rule->block())});
    }

    Any visitWhileStatement(Rules::WhileStatementContext* rule) override {
        return StatementNode(WhileStatement{value(rule->assignable()), block(rule->block()), false});
    }

    Any visitDoStatement(Rules::DoStatementContext* rule) override {
        return StatementNode(WhileStatement{value(rule->assignable()), block(rule->block()), true});
    }

    Any visitImportStatement(Rules::ImportStatementContext* rule) override {
        const Span path = token(rule->STRING()).span;
        if (auto text = read_string(batch_.file.text(path), path, diagnostics_)) {
            return StatementNode(ImportStatement{std::move(*text), path});
        }
        return StatementNode(BrokenStatement{.is_import = true});
    }

    /// Reached only with a `|>`; see `value`.
    Any visitAssignable(Rules::AssignableContext* rule) override {
        Pipeline pipeline;
        if (first_token(rule).kind == TokenKind::command_name) {
            pipeline.calls.push_back(call(rule->children.front()));
        } else {
            pipeline.input = boxed(value(rule->children.front()));
        }
        const std::vector<ParseTree*>& stages = rule->children.back()->children;
        for (std::size_t at = 0; at < stages.size(); at += 2) {
            pipeline.calls.push_back(call(stages[at]));
        }
        return Expression{span(rule), std::move(pipeline)};
    }

    Any visitCommand(Rules::CommandContext* rule) override {
        Pipeline pipeline;
        pipeline.calls.push_back(call(rule));
        return Expression{span(rule), std::move(pipeline)};
    }

    Any visitValue(Rules::ValueContext* rule) override { return operation(rule->children); }
    Any visitConjunction(Rules::ConjunctionContext* rule) override { return operation(rule->children); }
    Any visitJoin(Rules::JoinContext* rule) override { return operation(rule->children); }
    Any visitTerm(Rules::TermContext* rule) override { return operation(rule->children); }
    Any visitFactor(Rules::FactorContext* rule) override { return operation(rule->children); }

    Any visitComparison(Rules::ComparisonContext* rule) override {
        const std::span<ParseTree*> parts = rule->children;
        const std::size_t negations = rule->NOT().size();
        return prefixed(parts.first(negations), operation(parts.subspan(negations)));
    }

    Any visitPrimary(Rules::PrimaryContext* rule) override {
        const std::span<ParseTree*> all = rule->children;
        const std::size_t signs = rule->SIGN().size();
        const auto fields = all.last(rule->FIELD().size());
        const auto parts = all.first(all.size() - fields.size());
        if (rule->assignable() != nullptr) {
            const Span brackets = token(parts[signs]).span.through(token(parts.back()).span);
            return prefixed(parts.first(signs),
                            with_fields({brackets, Group{boxed(value(rule->assignable()))}}, fields));
        }
        const Token& first = first_token(parts.back());
        if (signs > 0 && first.kind == TokenKind::number && fields.empty()) {
            // The sign belongs to the literal: -6dB is a small gain, not a negative one.
            const Span sign = token(parts[signs - 1]).span;
            const std::string text = fmt::format("{}{}", batch_.file.text(sign), batch_.file.text(first.span));
            return prefixed(parts.first(signs - 1), number(text, sign.through(first.span)));
        }
        return prefixed(parts.first(signs), with_fields(value(parts.back()), fields));
    }

    Any visitIdentifier(Rules::IdentifierContext* rule) override {
        return Expression{span(rule), Variable{name(span(rule))}};
    }

    Any visitLiteral(Rules::LiteralContext* rule) override {
        const auto [kind, at] = token(rule->children.front());
        const std::string_view text = batch_.file.text(at);
        switch (kind) {
            case TokenKind::number:
                return number(text, at);
            case TokenKind::boolean:
                return Expression{at, BoolLiteral{text == "true"}};
            case TokenKind::stream:
                return Expression{at, StreamValue{}};
            case TokenKind::self_star:
                return Expression{at, SelfValue{assigned_}};
            default:
                auto string = read_string(text, at, diagnostics_);
                return string ? Expression{at, StringLiteral{std::move(*string)}} : Expression{at};
        }
    }

    Any visitList(Rules::ListContext* rule) override {
        ListLiteral list;
        for (Rules::AssignableContext* item : rule->assignable()) {
            list.items.push_back(value(item));
        }
        return Expression{span(rule), std::move(list)};
    }

    Any visitRecord(Rules::RecordContext* rule) override {
        RecordLiteral record;
        std::set<std::string> seen;
        for (Rules::FieldContext* field : rule->field()) {
            Name label = name(first_token(field).span);
            if (label.text.starts_with('"')) {
                label.text = read_string(label.text, label.span, diagnostics_).value_or(label.text);
            }
            if (seen.insert(label.text).second) {
                record.fields.push_back({std::move(label), boxed(value(field->assignable()))});
            } else {
                diagnostics_.report(Code::redeclared, label.span,
                                    fmt::format("this record already has a field '{}'", label.text));
            }
        }
        return Expression{span(rule), std::move(record)};
    }

    /// The children repeat as text, `(`, value and `)`.
    Any visitInterpolation(Rules::InterpolationContext* rule) override {
        Interpolation interpolation;
        for (std::size_t at = 0; at < rule->children.size(); at += 4) {
            const Span text = token(rule->children[at]).span;
            // With the character on either side of it, which stand in for quotes.
            const Span enclosed{text.file, text.begin - (at == 0 ? 0 : 1), text.end};
            auto string = read_string(batch_.file.text(enclosed), enclosed, diagnostics_);
            if (!string) {
                return Expression{span(rule)};
            }
            if (!string->empty()) {
                interpolation.parts.push_back({text, StringLiteral{std::move(*string)}});
            }
            if (at + 2 < rule->children.size()) {
                interpolation.parts.push_back(value(rule->children[at + 2]));
            }
        }
        return Expression{span(rule), std::move(interpolation)};
    }

    Any visitSubExpression(Rules::SubExpressionContext* rule) override {
        SubExpression function{.parameters = names(rule->identifierList())};
        if (rule->block() != nullptr) {
            function.block = block(rule->block());
            return Expression{span(rule), std::move(function)};
        }
        function.body = boxed(rule->record() != nullptr ? value(rule->record()) : value(rule->assignable()));
        ListLiteral list;
        for (const Name& parameter : function.parameters) {
            list.items.push_back({parameter.span, Variable{parameter}});
        }
        const Span brackets = token(rule->OPEN_PARAMETERS()).span.through(token(rule->CLOSE_LIST()).span);
        function.parameters_as_list = boxed({brackets, std::move(list)});
        return Expression{span(rule), std::move(function)};
    }

private:
    Span span(const ParserRuleContext* rule) const { return batch_.span_of(*rule); }
    Name name(Span at) const { return {std::string(batch_.file.text(at)), at}; }
    const Token& token(ParseTree* leaf) const {
        return batch_.tokens[static_cast<antlr4::tree::TerminalNode*>(leaf)->getSymbol()->getTokenIndex()];
    }

    /// The context classes' own accessors search with dynamic_cast, which the most common rules avoid through this.
    const Token& first_token(ParseTree* rule) const {
        return batch_.tokens[static_cast<ParserRuleContext*>(rule)->start->getTokenIndex()];
    }

    Expression value(ParseTree* tree) {
        // Most values pass through every precedence rule untouched.
        while (tree->children.size() == 1 && !tree->children.front()->children.empty()) {
            tree = tree->children.front();
        }
        Any built = tree->accept(this);
        return std::move(built.as<Expression>());
    }

    Expression number(std::string_view text, Span at) {
        const auto amount = read_number(text, at, diagnostics_);
        return amount ? Expression{at, NumberLiteral{*amount}} : Expression{at};
    }

    std::vector<Name> names(Rules::IdentifierListContext* rule) const {
        std::vector<Name> list;
        for (const Rules::IdentifierContext* identifier : rule->identifier()) {
            list.push_back(name(span(identifier)));
        }
        return list;
    }

    Block block(Rules::BlockContext* rule) {
        Block built{span(rule)};
        append_statements_of(*rule, built);
        return built;
    }

    /// `parts` alternate between operands and operators.
    Expression operation(std::span<ParseTree*> parts) {
        if (parts.size() == 1) {
            return value(parts.front());
        }
        Chain chain{boxed(value(parts.front()))};
        for (std::size_t at = 1; at < parts.size(); at += 2) {
            const Span op = token(parts[at]).span;
            chain.steps.push_back({operator_of(batch_.file.text(op)), op, boxed(value(parts[at + 1]))});
        }
        const Span whole = chain.first->span.through(chain.steps.back().operand->span);
        return {whole, std::move(chain)};
    }

    Expression with_fields(Expression record, std::span<ParseTree*> fields) {
        if (fields.empty()) {
            return record;
        }
        const Span whole = record.span.through(token(fields.back()).span);
        FieldAccess access{boxed(std::move(record))};
        for (ParseTree* field : fields) {
            const Span at = token(field).span;
            access.fields.push_back({std::string(batch_.file.text(at).substr(1)), at});
            if (access.fields.back().text.empty()) {
                diagnostics_.report(Code::syntax, at, "expected a field's name after '.'",
                                    "a field is read as row.title, and a file name goes in double quotes");
            }
        }
        return {whole, std::move(access)};
    }

    Expression prefixed(std::span<ParseTree*> operators, Expression operand) {
        if (operators.size() > max_nesting) {
            const Span at = token(operators[max_nesting]).span;
            diagnostics_.report(Code::limit, at,
                                fmt::format("operators nest deeper than the limit of {}", max_nesting));
            return {at};
        }
        for (auto leaf = operators.rbegin(); leaf != operators.rend(); ++leaf) {
            const Span op = token(*leaf).span;
            const Span whole = op.through(operand.span);
            operand = {whole, Unary{operator_of(batch_.file.text(op)), boxed(std::move(operand))}};
        }
        return operand;
    }

    Call call(ParseTree* command) {
        Call built{span(static_cast<ParserRuleContext*>(command)), name(first_token(command).span)};
        // Without an argument list, the last child is the name, which has no children.
        for (ParseTree* argument : command->children.back()->children) {
            if (const Token& first = first_token(argument); first.kind == TokenKind::label) {
                built.options.push_back({name(first.span), boxed(value(argument->children.back()))});
                continue;
            }
            built.arguments.push_back(value(argument));
            if (!built.options.empty()) {
                diagnostics_.report(Code::syntax, built.arguments.back().span, "this argument comes after an option",
                                    "options go last, and each takes one value; a command as a value needs ( )");
                built.arguments.back().node = InvalidValue{};
                break;
            }
        }
        return built;
    }

    const ParsedBatch& batch_;
    Diagnostics& diagnostics_;
    std::optional<Name> assigned_;
};

}  // namespace

void append_statements(const ParsedBatch& batch, ast::Script& script, Diagnostics& diagnostics) {
    AstBuilder(batch, diagnostics).append_statements_of(*batch.program, script);
}

}  // namespace vidlang
