#include "ast/eval/evaluator.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_declaration = 3;

}  // namespace

std::shared_ptr<ValueScope> Evaluator::run_file(FileId file) {
    auto& scope = imported_[file];
    if (!scope) {
        scope = std::make_shared<ValueScope>();
        const Override inside(scope_, scope);
        const Override stream(stream_, std::nullopt);
        run_statements(outcome_.program.files[file].script);
    }
    return scope;
}

Value Evaluator::run_statements(const ast::Block& block) {
    Value last = NoValue{};
    for (const ast::Statement& statement : block.statements) {
        const Override result(gives_result_, gives_result_ && &statement == &block.statements.back());
        busy_at_ = scope_->parent() == nullptr ? statement.span : busy_at_;
        last = std::visit([&](const auto& node) { return this->run_node(node, statement.span); }, statement.node);
    }
    return last;
}

Value Evaluator::run_block(const ast::Block& block) {
    spend(1);
    const Override inside(scope_, std::make_shared<ValueScope>(scope_));
    const Override depth(depth_, depth_ + 1);
    return run_statements(block);
}

Value Evaluator::skip_statement() {
    ++skips_;
    if (calls_.empty()) {
        stream_ = Poison{};
    }
    return Poison{};
}

Value Evaluator::run_node(const ast::BrokenStatement& broken, Span /*span*/) {
    for (const ast::Name& name : broken.names) {
        scope_->find(name) != nullptr ? reassign(name, Poison{}) : declare(name, Poison{});
    }
    return skip_statement();
}

Value Evaluator::statement_value(const ast::Expression& expression) {
    Value value = evaluate(expression);
    if (!calls_.empty() || !std::holds_alternative<ast::Pipeline>(expression.node)) {
        return value;
    }
    // Poison and an empty list do not show what they stand for, so there the checker's type decides.
    Type type = type_of(value);
    if (type.leaves().is_within({TypeKind::unknown})) {
        const auto inferred = outcome_.analysis.expression_types.find(&expression);
        type = inferred != outcome_.analysis.expression_types.end() ? inferred->second : type;
    }
    if (may_be_stream(type)) {
        stream_ = value;
    }
    return value;
}

Value Evaluator::run_node(const ast::Assignment& assignment, Span /*span*/) {
    Value whole = statement_value(assignment.value);
    const auto store = [&](const ast::Name& name, Value value) {
        assignment.declares ? declare(name, std::move(value)) : reassign(name, std::move(value));
    };
    if (assignment.names.size() > 1) {
        std::vector<Value> parts = unpacked(assignment, whole);
        for (std::size_t at = 0; at < parts.size(); ++at) {
            store(assignment.names[at], std::move(parts[at]));
        }
    } else if (const ast::Name& name = assignment.names[0]; !name.is_discard()) {
        store(name, passes(check_storable(type_of(whole), assignment.value.span)) ? whole : Poison{});
    }
    return whole;
}

std::vector<Value> Evaluator::unpacked(const ast::Assignment& assignment, const Value& whole) {
    const std::vector<ast::Name>& names = assignment.names;
    std::vector<Value> parts(names.size());
    const auto* list = whole.if_is<ListValue>();
    const auto items = list != nullptr ? std::optional(list->size()) : std::nullopt;
    if (whole.is_poison() || !passes(check_unpacking(names.size(), type_of(whole), items, assignment.value.span))) {
        return parts;
    }
    for (std::size_t at = 0; list != nullptr && at < names.size(); ++at) {
        parts[at] = (*list)[at];
    }
    if (const auto* clip = whole.if_is<Media>()) {
        if (!names[0].is_discard()) {
            parts[0] = attempt(names[0].span, [&] { return edit::video_of(*clip); });
        }
        parts[1] = edit::audio_of(*clip);
    }
    return parts;
}

void Evaluator::declare(const ast::Name& name, Value value) {
    if (name.is_discard()) {
        return;
    }
    spend(steps_per_declaration);
    if (const auto* media = value.if_is<Media>()) {
        outcome_.declared_media.try_emplace(name.span, *media);
    }
    scope_->declare(name, {std::move(value), skips_});
}

void Evaluator::reassign(const ast::Name& name, Value value) {
    if (auto* binding = scope_->find(name)) {
        const bool fits = passes(check_reassignment(name, type_of(read(*binding)), type_of(value)));
        binding->content = {fits ? std::move(value) : Poison{}, skips_};
    } else if (!name.is_discard()) {
        unknown_name(name);
    }
}

Value Evaluator::run_node(const ast::ExpressionStatement& statement, Span span) {
    Value value = statement_value(statement.value);
    const auto* variable = std::get_if<ast::Variable>(&statement.value.node);
    if (variable != nullptr && !gives_result_ && value.if_is<FunctionValue>() != nullptr) {
        return call(value.as<FunctionValue>(), {span, variable->name.text}, {});
    }
    return value;
}

std::optional<bool> Evaluator::decide(const ast::Expression& condition) {
    const Value value = evaluate(condition);
    passes(check_condition(type_of(value), condition.span));
    return value.if_is<bool>() != nullptr ? std::optional(value.as<bool>()) : std::nullopt;
}

Value Evaluator::run_node(const ast::IfStatement& statement, Span /*span*/) {
    for (const auto& [condition, body] : statement.branches) {
        const std::optional<bool> holds = decide(condition);
        if (holds != false) {
            return holds ? run_block(body) : skip_statement();
        }
    }
    return statement.otherwise ? run_block(*statement.otherwise) : NoValue{};
}

Value Evaluator::run_node(const ast::ForStatement& loop, Span span) {
    const Value items = evaluate(loop.list);
    if (!passes(check_loop_list(type_of(items), loop.list.span)) || items.is_poison() || loop.names.size() > 2) {
        return skip_statement();
    }
    const Override busy(busy_at_, span.through(loop.list.span));
    const Override result(gives_result_, false);
    const auto& list = items.as<ListValue>();
    for (std::size_t at = 0; at < list.size(); ++at) {
        const Override inside(scope_, std::make_shared<ValueScope>(scope_));
        if (loop.names.size() == 2) {
            declare(loop.names.front(), Rational(static_cast<std::int64_t>(at)));
        }
        const Value item = list[at];
        const Override row(row_, row_for(item));
        declare(loop.names.back(), item);
        run_block(loop.body);
    }
    return NoValue{};
}

Value Evaluator::run_node(const ast::WhileStatement& loop, Span /*span*/) {
    const Override busy(busy_at_, loop.condition.span);
    const Override result(gives_result_, false);
    std::optional<bool> goes_on = loop.body_first ? true : decide(loop.condition);
    while (goes_on == true) {
        run_block(loop.body);
        goes_on = decide(loop.condition);
    }
    return goes_on ? NoValue{} : skip_statement();
}

Value Evaluator::run_node(const ast::ImportStatement& import, Span /*span*/) {
    if (const auto file = outcome_.program.imports.find(&import); file != outcome_.program.imports.end()) {
        const auto imported = run_file(file->second);
        spend(imported->bindings().size());
        scope_->adopt(*imported);
    }
    return NoValue{};
}

}  // namespace vidlang
