#include "ast/signatures/fields.h"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "ast/source/spelling.h"
#include "ast/values/record.h"
#include "ast/values/strings.h"

namespace vidlang {
namespace {

constexpr std::size_t most_listed_fields = 30;
constexpr std::size_t most_offered_fields = 1000;

std::string listed_fields(std::span<const std::string> names) {
    std::string text;
    for (const std::string& name : names.first(std::min(names.size(), most_listed_fields))) {
        text += (text.empty() ? "" : ", ") + short_literal(name);
    }
    if (names.size() > most_listed_fields) {
        text += fmt::format(" and {} more", names.size() - most_listed_fields);
    }
    return names.empty() ? "it has no fields" : "its fields are " + text;
}

}  // namespace

std::optional<Diagnostic> check_field(const Type& owner, std::string_view name, Span span) {
    if (!owner.may_be(TypeKind::record)) {
        std::string hint;
        if (owner.is(TypeKind::list)) {
            hint = fmt::format("for that of each item, write list |> map [el] ( el.{} )", name);
        } else if (media_kinds.has(owner.kind())) {
            hint = "commands give the facts of media: (duration clip)";
        }
        return Diagnostic{Code::type_mismatch, span,
                          fmt::format("'.{}' needs a Record, but is given {}", name, a_type(owner)), hint};
    }
    if (owner.fields().empty() || owner.field(name) != nullptr) {
        return std::nullopt;
    }
    Speller speller(name);
    std::vector<std::string> names;
    for (const Type::Field& field : owner.fields()) {
        speller.offer(names.emplace_back(field.name));
    }
    return Diagnostic{Code::unknown_field, span, fmt::format("this record has no field '{}'", name),
                      speller.hint(listed_fields(names))};
}

Diagnostic missing_field(const RecordValue& record, std::string_view name, Span span) {
    Speller speller(name);
    for (std::size_t at = 0; at < std::min(record.names().size(), most_offered_fields); ++at) {
        const std::string dotted = dotted_name(record, at);
        speller.offer(dotted.empty() ? record.names()[at] : dotted);
    }
    const std::string place = record.place();
    const std::string advice = record.store().advice();
    return {Code::unknown_field, span,
            fmt::format("{} has no field {}; {}", place.empty() ? "this record" : place, short_literal(name),
                        listed_fields(record.names())),
            speller.hint(fmt::format("{}for a field that may be missing, write field r {} default: …",
                                     advice.empty() ? "" : advice + "; ", short_literal(name)))};
}

}  // namespace vidlang
