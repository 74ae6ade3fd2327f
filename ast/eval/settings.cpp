#include "ast/eval/settings.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/source/spelling.h"
#include "ast/syntax/literals.h"

namespace vidlang {
namespace {

using Literals = std::map<std::string, ast::Expression*>;

bool is_literal(const ast::Expression& value) {
    return std::holds_alternative<ast::NumberLiteral>(value.node) ||
           std::holds_alternative<ast::StringLiteral>(value.node) ||
           std::holds_alternative<ast::BoolLiteral>(value.node);
}

Literals settable_literals(ast::Script& script) {
    Literals literals;
    for (ast::Statement& statement : script.statements) {
        auto* assignment = std::get_if<ast::Assignment>(&statement.node);
        if (assignment != nullptr && assignment->declares && assignment->names.size() == 1 &&
            is_literal(assignment->value)) {
            literals.emplace(assignment->names[0].text, &assignment->value);
        }
    }
    return literals;
}

Diagnostic unknown_setting(const std::string& name, const Literals& literals) {
    Speller speller(name);
    std::string names;
    for (const auto& [candidate, literal] : literals) {
        speller.offer(candidate);
        names += (names.empty() ? "these can be set: " : ", ") + candidate;
    }
    return {Code::bad_setting,
            {},
            fmt::format("--set {0}: the script has no top-level {0} := literal", name),
            speller.hint(names.empty() ? "declare it with a number, a string, true or false as its default" : names)};
}

std::optional<Diagnostic> convert(const VariableSetting& setting, ast::Expression& literal) {
    const auto refusal = [&](const char* type, const char* hint) {
        return Diagnostic{Code::bad_setting, literal.span,
                          fmt::format("--set {}: \"{}\" is not a {}", setting.name, setting.value, type), hint};
    };
    if (auto* string = std::get_if<ast::StringLiteral>(&literal.node)) {
        string->value = setting.value;
    } else if (auto* truth = std::get_if<ast::BoolLiteral>(&literal.node)) {
        if (setting.value != "true" && setting.value != "false") {
            return refusal("Bool", "write true or false");
        }
        truth->value = setting.value == "true";
    } else {
        Diagnostics ignored;
        const auto number = read_number(setting.value, literal.span, ignored);
        if (!number) {
            return refusal("Number", "write it as a script would: 1.5, 500ms, 1:30, 50% or -6dB");
        }
        literal.node = ast::NumberLiteral{*number};
    }
    return std::nullopt;
}

}  // namespace

bool apply_settings(std::span<const VariableSetting> settings, ast::Script& script, Diagnostics& diagnostics) {
    const Literals literals = settable_literals(script);
    // A syntax error may have hidden the declaration.
    const bool was_broken = diagnostics.has_errors();
    bool all_fit = true;
    for (const VariableSetting& setting : settings) {
        const auto literal = literals.find(setting.name);
        const bool is_known = literal != literals.end();
        const auto fault = is_known ? convert(setting, *literal->second) : unknown_setting(setting.name, literals);
        if (fault && (is_known || !was_broken)) {
            diagnostics.report(*fault);
        }
        all_fit = all_fit && !fault;
    }
    return all_fit;
}

}  // namespace vidlang
