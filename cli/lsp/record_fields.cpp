#include "cli/lsp/record_fields.h"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "ast/values/record.h"
#include "ast/values/strings.h"
#include "backends/core/base/fault.h"
#include "cli/lsp/symbols.h"

namespace vidlang::lsp {
namespace {

constexpr std::size_t most_suggested_fields = 1000;

/// In a broken statement, which the checker skips, the name before the dots decides. A field always follows a token.
Type owner_type(const ScriptOutcome& script, const Token& token) {
    if (const auto known = script.analysis.field_owners.find(token.span); known != script.analysis.field_owners.end()) {
        return known->second;
    }
    const std::vector<Token>& all = script.program.files.front().tokens;
    const auto own =
        std::partition_point(all.begin(), all.end(), [&](const Token& t) { return t.span.begin < token.span.begin; });
    auto first = own;
    while (first[-1].kind == TokenKind::field) {
        --first;
    }
    Type type = symbol_of(script, first[-1]).type;
    for (auto before = first; before != own; ++before) {
        const Type* field = type.field(script.sources[0].text(before->span).substr(1));
        type = field != nullptr ? *field : Type{};
    }
    return type;
}

KnownField field_of(const RecordValue& record, std::size_t position) {
    const Value value = record[position];
    KnownField field{dotted_name(record, position), type_of(value)};
    if (const auto* text = value.if_is<StringValue>()) {
        field.sample = short_literal(text->view());
    } else if (field.type.is(TypeKind::number) || field.type.is(TypeKind::boolean)) {
        field.sample = value_text(value);
    }
    if (!field.sample.empty() && record.store().is_from_file()) {
        field.sample += " in " + record.place();
    }
    return field;
}

std::optional<KnownField> named_field(const ScriptOutcome& script, const Token& token, std::string_view name) {
    const Type owner = owner_type(script, token);
    if (const Type* type = owner.field(name)) {
        return KnownField{.type = *type};
    }
    const auto seen = script.field_owners.find(token.span);
    try {
        const auto position = seen != script.field_owners.end() ? seen->second.find(name) : std::nullopt;
        return position ? std::optional(field_of(seen->second, *position)) : std::nullopt;
    } catch (const Fault&) {
        return std::nullopt;  // It is ambiguous, which a diagnostic says.
    }
}

}  // namespace

std::vector<KnownField> fields_at(const ScriptOutcome& script, const Token& token) {
    std::vector<KnownField> fields;
    const Type owner = owner_type(script, token);
    for (const auto& [name, type] : owner.fields()) {
        fields.push_back({name, type});
    }
    if (const auto seen = script.field_owners.find(token.span); seen != script.field_owners.end() && fields.empty()) {
        for (std::size_t at = 0; at < std::min(seen->second.names().size(), most_suggested_fields); ++at) {
            fields.push_back(field_of(seen->second, at));
        }
    }
    std::erase_if(fields, [](const KnownField& field) { return !is_word(field.name); });
    return fields;
}

std::string field_text(const ScriptOutcome& script, const Token& token) {
    const std::string_view name = script.sources[0].text(token.span).substr(1);
    const std::optional<KnownField> field = named_field(script, token, name);
    if (!field) {
        return {};
    }
    // Inside the fence, so that a cell's text is never taken for Markdown.
    return fmt::format("```vidlang\n{}: {}{}\n```\n", name, type_name(field->type),
                       field->sample.empty() ? "" : "  # " + field->sample);
}

}  // namespace vidlang::lsp
