#include <fmt/format.h>

#include "ast/eval/evaluator.h"
#include "ast/signatures/fields.h"
#include "ast/values/strings.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_record = 4;
constexpr std::size_t field_bytes_per_step = 32;

}  // namespace

Value Evaluator::run_node(const ast::RecordLiteral& record, Span span) {
    spend(steps_per_record);
    std::vector<Value> values;
    values.reserve(record.fields.size());
    for (const auto& [name, expression] : record.fields) {
        Value value = evaluate(*expression);
        values.push_back(passes(check_storable(type_of(value), expression->span)) ? std::move(value) : Poison{});
    }
    std::shared_ptr<const FieldNames>& names = literal_names_[&record];
    if (!names) {
        std::vector<std::string> texts;
        texts.reserve(record.fields.size());
        for (const ast::RecordLiteral::Field& field : record.fields) {
            texts.push_back(field.name.text);
        }
        names = std::make_shared<const FieldNames>(std::move(texts));
    }
    return attempt(span, [&] { return make_record(names, std::move(values)); });
}

Value Evaluator::run_node(const ast::FieldAccess& access, Span /*span*/) {
    Value value = evaluate(*access.record);
    for (const ast::Name& name : access.fields) {
        const auto* record = value.if_is<RecordValue>();
        if (record != nullptr) {
            outcome_.field_owners.try_emplace(name.span, *record);
        }
        if (value.is_poison() || name.text.empty() || !passes(check_field(type_of(value), name.text, name.span))) {
            return Poison{};
        }
        value = attempt(name.span, [&] { return read_field(*record, name.text, name.span); });
    }
    return value;
}

Value Evaluator::read_field(const RecordValue& record, std::string_view name, Span span) {
    const std::optional<std::size_t> position = record.find(name);
    if (!position) {
        last_field_.reset();
        // Its hint takes a while, and in a loop it is said only once.
        if (reported_.contains({span, Severity::error})) {
            throw UnknownFile();
        }
        throw CommandFailure(missing_field(record, name, span));
    }
    if (record.store().is_from_file()) {
        last_field_ = {span, record, *position};
    }
    Value value = record[*position];
    const auto* text = value.if_is<StringValue>();
    spend(1 + (name.size() + (text != nullptr ? text->view().size() : 0)) / field_bytes_per_step);
    return value;
}

const RecordValue* Evaluator::row_for(const Value& item) const {
    const auto* record = item.if_is<RecordValue>();
    return record != nullptr && record->store().is_from_file() ? record : row_;
}

void Evaluator::add_data_note(Diagnostic& diagnostic) const {
    if (diagnostic.code == Code::unknown_field) {
        return;
    }
    if (last_field_ && diagnostic.span.contains(last_field_->span)) {
        const auto& [span, record, position] = *last_field_;
        diagnostic.notes.push_back(
            {span, fmt::format("this is the field {} of {}", short_literal(record.names()[position]), record.place())});
    } else if (row_ != nullptr) {
        diagnostic.message += fmt::format(" (at {})", row_->place());
    }
}

Value Evaluator::run_node(const ast::Interpolation& interpolation, Span span) {
    std::vector<Value> parts;
    bool is_known = true;
    for (const ast::Expression& part : interpolation.parts) {
        const Value& value = parts.emplace_back(evaluate(part));
        is_known = passes(check_interpolated(type_of(value), part.span)) && !value.is_poison() && is_known;
    }
    if (!is_known) {
        return Poison{};
    }
    return attempt(span, [&] {
        std::string text;
        for (const Value& part : parts) {
            text += value_text(part);
            check_string_size(text.size());
        }
        spend(2 + text.size() / 4);
        return StringValue(std::move(text));
    });
}

}  // namespace vidlang
