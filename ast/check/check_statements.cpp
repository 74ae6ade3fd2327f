#include <fmt/format.h>

#include "ast/check/type_checker.h"
#include "backends/core/base/deep_stack.h"

namespace vidlang {

Analysis check(const Program& program, Diagnostics& diagnostics) {
    Analysis analysis;
    on_deep_stack([&] { analysis = TypeChecker(program, diagnostics).run(); });
    return analysis;
}

Analysis TypeChecker::run() && {
    analysis_.expression_types.reserve(program_.files[0].tokens.size());
    analysis_.call_types.reserve(program_.files[0].tokens.size() / 4);
    check_file(0);
    check_uncalled_functions();
    unknown_names_.report(analysis_, diagnostics_);
    return std::move(analysis_);
}

bool TypeChecker::passes(Verdict verdict) {
    if (verdict) {
        ++failed_verdicts_;
        add_call_notes(*verdict, calls_);
        diagnostics_.report(std::move(*verdict));
    }
    return !verdict;
}

TypeChecker::Place TypeChecker::inner_place(Span extent) const {
    return {std::make_shared<TypeScope>(place_.scope), extent, place_.in_loop, place_.gives_result};
}

std::shared_ptr<TypeChecker::TypeScope> TypeChecker::check_file(FileId file) {
    auto& scope = checked_files_[file];
    if (!scope) {
        scope = std::make_shared<TypeScope>();
        const ast::Script& script = program_.files[file].script;
        const Override place(place_, {scope, script.span});
        const Override stream(stream_, std::nullopt);
        check_statements(script);
    }
    return scope;
}

Type TypeChecker::check_statements(const ast::Block& block) {
    Type last{TypeKind::nothing};
    for (const ast::Statement& statement : block.statements) {
        const Override result(place_.gives_result, place_.gives_result && &statement == &block.statements.back());
        last = std::visit([&](const auto& node) { return this->check_node(node, statement.span); }, statement.node);
    }
    return last;
}

Type TypeChecker::check_block(const ast::Block& block) {
    const Override place(place_, inner_place(block.span));
    const Override depth(depth_, depth_ + 1);
    return check_statements(block);
}

Type TypeChecker::check_node(const ast::BrokenStatement& broken, Span /*span*/) {
    for (const ast::Name& name : broken.names) {
        if (auto* binding = place_.scope->find(name)) {
            binding->content = {};
            analysis_.declarations.at(binding->declared).is_reassigned = true;
        } else {
            declare(name, {});
        }
    }
    if (broken.is_import) {
        unknown_names_.excuse_from_now_on();
    }
    stream_ = Type{};
    return {};
}

Type TypeChecker::check_statement_value(const ast::Expression& value) {
    Type type = check_expression(value);
    if (!in_function_ && std::holds_alternative<ast::Pipeline>(value.node) && may_be_stream(type)) {
        const bool always_runs = place_.scope->parent() == nullptr;
        const Type latest = always_runs || !stream_ ? type : either(*stream_, type);
        if (std::exchange(stream_, latest) != latest) {
            known_results_.clear();
        }
    }
    return type;
}

Type TypeChecker::check_node(const ast::Assignment& assignment, Span /*span*/) {
    Type whole = check_statement_value(assignment.value);
    const std::vector<Type> parts = unpacked_types(assignment, whole);
    for (std::size_t at = 0; at < parts.size(); ++at) {
        assignment.declares ? declare(assignment.names[at], parts[at]) : reassign(assignment.names[at], parts[at]);
    }
    const auto declaration = analysis_.declarations.find(assignment.names[0].span);
    if (declaration != analysis_.declarations.end()) {
        declaration->second.function = std::get_if<ast::SubExpression>(&assignment.value.node);
    }
    return whole;
}

std::vector<Type> TypeChecker::unpacked_types(const ast::Assignment& assignment, const Type& whole) {
    const std::size_t names = assignment.names.size();
    const Span span = assignment.value.span;
    if (names == 1) {
        return {assignment.names[0].is_discard() || passes(check_storable(whole, span)) ? whole : Type{}};
    }
    const auto* list = std::get_if<ast::ListLiteral>(&assignment.value.node);
    if (!passes(
            check_unpacking(names, whole, list != nullptr ? std::optional(list->items.size()) : std::nullopt, span))) {
        return std::vector<Type>(names);
    }
    if (!whole.may_be(TypeKind::list)) {
        return {{TypeKind::video}, {TypeKind::audio}};
    }
    std::vector<Type> parts(names, whole.is(TypeKind::opened) ? Type{TypeKind::media} : whole.item());
    for (std::size_t at = 0; list != nullptr && at < names; ++at) {
        parts[at] = analysis_.expression_types.at(&list->items[at]);
    }
    return parts;
}

void TypeChecker::declare(const ast::Name& name, const Type& type) {
    if (name.is_discard()) {
        return;
    }
    if (const auto* earlier = place_.scope->find_here(name.text)) {
        diagnostics_.report({Code::redeclared,
                             name.span,
                             fmt::format("'{}' is already declared in this scope", name.text),
                             "to change a variable, assign with =",
                             {{earlier->declared, "it is first declared here"}}});
    }
    place_.scope->declare(name, type);
    auto& declaration =
        analysis_.declarations.try_emplace(name.span, Declaration{name.text, place_.extent, type}).first->second;
    declaration.type = either(declaration.type, type);
}

void TypeChecker::reassign(const ast::Name& name, const Type& type) {
    auto* binding = place_.scope->find(name);
    if (binding == nullptr) {
        if (!name.is_discard()) {
            note_unknown(name, UnknownNames::Use::assignment);
        }
        return;
    }
    // From an inner scope the assignment may not run, so the variable may still hold what it did.
    const bool always_runs = place_.scope->find_here(name.text) == binding;
    Type latest = always_runs ? type : either(binding->content, type);
    latest = passes(check_reassignment(name, binding->content, type)) ? latest : Type{};
    if (std::exchange(binding->content, latest) != latest) {
        known_results_.clear();
    }
    analysis_.declarations.at(binding->declared).is_reassigned = true;
    refer(name, *binding);
}

Type TypeChecker::check_node(const ast::ExpressionStatement& statement, Span span) {
    Type type = check_statement_value(statement.value);
    const auto& node = statement.value.node;
    if (place_.gives_result || type.is(TypeKind::unknown) || std::holds_alternative<ast::Pipeline>(node) ||
        std::holds_alternative<ast::Group>(node)) {
        return type;
    }
    if (const auto* variable = std::get_if<ast::Variable>(&node); variable != nullptr && type.is(TypeKind::function)) {
        return call(type, {span, variable->name.text}, {});
    }
    diagnostics_.report(Code::unused_value, span, "this value is not used",
                        "assign it, print it or pipe it into a command; only commands and pipelines set stream");
    return type;
}

Type TypeChecker::check_node(const ast::IfStatement& statement, Span /*span*/) {
    std::optional<Type> result;
    for (const auto& [condition, body] : statement.branches) {
        passes(check_condition(check_expression(condition), condition.span));
        const Type type = check_block(body);
        result = either(result.value_or(type), type);
    }
    return either(*result, statement.otherwise ? check_block(*statement.otherwise) : Type{TypeKind::nothing});
}

Type TypeChecker::check_node(const ast::ForStatement& loop, Span span) {
    const Type list = check_expression(loop.list);
    passes(check_loop_list(list, loop.list.span));
    if (loop.names.size() > 2) {
        diagnostics_.report(Code::unpack_count, loop.names[2].span, "'for' takes one name, or two with the index first",
                            "unpack the item inside the block: a, b, c := el");
    }
    const Override place(place_, {inner_place(span).scope, span, true});
    for (const ast::Name& name : loop.names) {
        const bool is_index = &name != &loop.names.back();
        declare(name, loop.names.size() > 2 ? Type{} : (is_index ? Type{TypeKind::number} : list.item()));
    }
    check_block(loop.body);
    return {TypeKind::nothing};
}

Type TypeChecker::check_node(const ast::WhileStatement& loop, Span /*span*/) {
    const Override place(place_, {place_.scope, place_.extent, true});
    if (loop.body_first) {
        check_block(loop.body);
    }
    passes(check_condition(check_expression(loop.condition), loop.condition.span));
    if (!loop.body_first) {
        check_block(loop.body);
    }
    return {TypeKind::nothing};
}

Type TypeChecker::check_node(const ast::ImportStatement& import, Span span) {
    if (place_.scope->parent() != nullptr) {
        diagnostics_.report(Code::bad_import, span, "an import cannot stand inside a block",
                            "move it to the top level");
    }
    const auto file = program_.imports.find(&import);
    if (file == program_.imports.end()) {
        unknown_names_.excuse_from_now_on();
        return {TypeKind::nothing};
    }
    const auto imported = check_file(file->second);
    for (const auto& [name, binding] : imported->bindings()) {
        if (const auto* earlier = place_.scope->find_here(name); earlier != nullptr && earlier != binding.get()) {
            diagnostics_.report(
                {Code::redeclared,
                 import.path_span,
                 fmt::format("this import declares '{}' a second time", name),
                 "rename one of them",
                 {{earlier->declared, "it is first declared here"}, {binding->declared, "and again here"}}});
        }
    }
    place_.scope->adopt(*imported);
    return {TypeKind::nothing};
}

}  // namespace vidlang
