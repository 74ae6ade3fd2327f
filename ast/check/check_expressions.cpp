#include "ast/builtins/catalogue.h"
#include "ast/check/type_checker.h"
#include "ast/signatures/fields.h"
#include "ast/signatures/media_names.h"
#include "ast/source/spelling.h"

namespace vidlang {
namespace {

/// Poison for anything but a literal number or string.
Value literal_value(const ast::Expression& expression) {
    if (const auto* group = std::get_if<ast::Group>(&expression.node)) {
        return literal_value(*group->inner);
    }
    if (const auto* number = std::get_if<ast::NumberLiteral>(&expression.node)) {
        return number->value;
    }
    const auto* string = std::get_if<ast::StringLiteral>(&expression.node);
    return string != nullptr ? Value(StringValue(string->value)) : Poison{};
}

bool is_literal_zero(const ast::Expression& expression) {
    const Value value = literal_value(expression);
    return value.if_is<Rational>() != nullptr && value.as<Rational>() == 0;
}

}  // namespace

Type TypeChecker::check_expression(const ast::Expression& expression) {
    const Override depth(depth_, depth_ + 1);
    work_in_functions_ += in_function_ ? 1 : 0;
    Type type = std::visit([&](const auto& node) { return this->check_node(node, expression.span); }, expression.node);
    Type& recorded = analysis_.expression_types.try_emplace(&expression, type).first->second;
    recorded = either(recorded, type);
    return type;
}

Argument TypeChecker::check_argument(const ast::Expression& expression) {
    return {expression.span, check_expression(expression), literal_value(expression)};
}

Type TypeChecker::refer(const ast::Name& name, const TypeScope::Binding& binding) {
    Reference& reference =
        analysis_.references.try_emplace(name.span, Reference{binding.declared, nullptr, binding.content})
            .first->second;
    reference.type = either(reference.type, binding.content);
    return binding.content;
}

Type TypeChecker::refer(const ast::Name& name, const Command& command) {
    const auto [entry, is_new] = command_callees_.try_emplace(&command, static_cast<std::uint32_t>(callees_.size()));
    if (is_new) {
        callees_.push_back({&command});
    }
    Type type = Type::function_of(entry->second);
    analysis_.references.try_emplace(name.span, Reference{std::nullopt, &command, type});
    return type;
}

void TypeChecker::note_unknown(const ast::Name& name, UnknownNames::Use use) {
    ++failed_verdicts_;
    analysis_.unresolved.insert(name.span);
    if (!unknown_names_.wants(name)) {
        return;
    }
    Speller speller(name.text);
    for (const TypeScope* scope = place_.scope.get(); scope != nullptr; scope = scope->parent()) {
        for (const auto& [candidate, binding] : scope->bindings()) {
            speller.offer(candidate);
        }
    }
    if (use != UnknownNames::Use::assignment) {
        offer_command_names(speller);
        for (const char* word : {"true", "false", "stream", "import", "while", "else", "if", "for"}) {
            speller.offer(word);
        }
    }
    unknown_names_.note(name, use, speller.hint());
}

Type TypeChecker::check_node(const ast::Variable& variable, Span /*span*/) {
    if (const auto* binding = place_.scope->find(variable.name)) {
        return refer(variable.name, *binding);
    }
    if (const Command* command = find_command(variable.name.text)) {
        return refer(variable.name, *command);
    }
    note_unknown(variable.name, UnknownNames::Use::value);
    return {};
}

Type TypeChecker::read_stream(Span span, std::string_view reader) {
    analysis_.stream_reads.insert(span);
    // In a loop or a function, a statement further down may have set it by then.
    if (!stream_ && !place_.in_loop && !in_function_) {
        passes(missing_stream(span, reader));
        stream_ = Type{};
    }
    return stream_.value_or(Type{});
}

Type TypeChecker::check_node(const ast::StreamValue& /*stream*/, Span span) {
    return read_stream(span, {});
}

Type TypeChecker::check_node(const ast::SelfValue& self, Span span) {
    if (!self.target) {
        diagnostics_.report(Code::misplaced_star, span,
                            "'*' stands for the variable being assigned, but there is none here",
                            "it works only to the right of = with one name on the left: x = * + 1");
        return {};
    }
    const auto* binding = place_.scope->find(*self.target);
    return binding != nullptr ? binding->content : Type{};
}

Type TypeChecker::check_node(const ast::ListLiteral& list, Span /*span*/) {
    Type type{TypeKind::list};
    for (const ast::Expression& item : list.items) {
        type.add_item(check_expression(item));
    }
    return type;
}

Type TypeChecker::check_node(const ast::RecordLiteral& record, Span /*span*/) {
    std::vector<Type::Field> fields;
    fields.reserve(record.fields.size());
    for (const auto& [name, value] : record.fields) {
        const Type type = check_expression(*value);
        fields.push_back({name.text, passes(check_storable(type, value->span)) ? type : Type{}});
    }
    return Type::record_of(std::move(fields));
}

/// As in `open talk.mp4`.
bool TypeChecker::is_bare_file_name(const ast::FieldAccess& access) const {
    const auto* stem = std::get_if<ast::Variable>(&access.record->node);
    if (stem == nullptr) {
        return false;
    }
    const std::string& last = access.fields.back().text;
    const auto* binding = place_.scope->find(stem->name);
    return (binding == nullptr || !binding->content.may_be(TypeKind::record)) &&
           (has_media_extension("a." + last) || last == "srt" || last == "vtt" || last == "csv" || last == "json" ||
            last == "txt");
}

Type TypeChecker::check_node(const ast::FieldAccess& access, Span /*span*/) {
    if (is_bare_file_name(access)) {
        passes(Diagnostic{Code::syntax, access.fields.back().span, "'.' has no meaning here",
                          "a file name goes in double quotes: \"talk.mp4\""});
        return {};
    }
    Type type = check_expression(*access.record);
    for (const ast::Name& name : access.fields) {
        Type& recorded = analysis_.field_owners.try_emplace(name.span, type).first->second;
        recorded = either(recorded, type);
        const bool is_sound = !name.text.empty() && passes(check_field(type, name.text, name.span));
        const Type* field = is_sound ? type.field(name.text) : nullptr;
        type = field != nullptr ? *field : Type{};
    }
    return type;
}

Type TypeChecker::check_node(const ast::Interpolation& interpolation, Span /*span*/) {
    for (const ast::Expression& part : interpolation.parts) {
        passes(check_interpolated(check_expression(part), part.span));
    }
    return {TypeKind::string};
}

Type TypeChecker::check_node(const ast::Group& group, Span /*span*/) {
    return check_expression(*group.inner);
}

Type TypeChecker::check_node(const ast::SubExpression& function, Span /*span*/) {
    callees_.push_back({.function = &function, .scope = place_.scope});
    return Type::function_of(static_cast<std::uint32_t>(callees_.size() - 1));
}

Type TypeChecker::check_node(const ast::Unary& unary, Span span) {
    if (!passes(check_unary(unary.op, check_expression(*unary.operand), span))) {
        return {};
    }
    return {unary.op == ast::Operator::logical_not ? TypeKind::boolean : TypeKind::number};
}

Type TypeChecker::check_node(const ast::Chain& chain, Span /*span*/) {
    Type left = check_expression(*chain.first);
    bool has_failed = false;
    for (const auto& [op, op_span, operand] : chain.steps) {
        const Type right = check_expression(*operand);
        if (op == ast::Operator::divide && is_literal_zero(*operand)) {
            passes(division_by_zero(operand->span));
        }
        has_failed = has_failed || !passes(check_binary(op, left, right, op_span));
        left = has_failed ? Type{} : binary_type(op, left, right);
    }
    return left;
}

Type TypeChecker::check_node(const ast::Pipeline& pipeline, Span span) {
    std::optional<Argument> flowing;
    if (pipeline.input) {
        flowing = check_argument(*pipeline.input);
    }
    for (const ast::Call& stage : pipeline.calls) {
        const Type type = check_call(stage, std::move(flowing));
        Type& recorded = analysis_.call_types.try_emplace(&stage, type).first->second;
        recorded = either(recorded, type);
        flowing = Argument{span.through(stage.span), type};
    }
    return flowing->type;
}

}  // namespace vidlang
