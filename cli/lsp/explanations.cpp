#include "cli/lsp/explanations.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/reference.h"
#include "ast/signatures/signature.h"
#include "cli/lsp/call_context.h"
#include "cli/lsp/record_fields.h"

namespace vidlang::lsp {
namespace {

std::string code_block(const std::string& code) {
    return fmt::format("```vidlang\n{}\n```\n", code);
}

std::string media_facts(const Media& media) {
    std::vector<std::string> facts{time_text(media.length())};
    if (media.video() && media.video()->format.has_size()) {
        facts.push_back(fmt::format("{}x{}", media.size().width, media.size().height));
    }
    if (media.video() && media.video()->format.rate) {
        facts.push_back(media.rate().decimal() + " fps");
    }
    if (media.audio() && media.audio()->format.sample_rate > 0) {
        const StreamFormat& format = media.audio()->format;
        facts.push_back(
            fmt::format("{} Hz, {} channel{}", format.sample_rate, format.channels, format.channels == 1 ? "" : "s"));
    }
    return fmt::format("{}", fmt::join(facts, ", "));
}

std::string variable_text(const ScriptOutcome& script, const Symbol& symbol) {
    const Declaration& declaration = script.analysis.declarations.at(*symbol.declaration);
    const auto media = script.declared_media.find(*symbol.declaration);
    // Only running the script tells a file from a folder.
    const bool is_one_clip = symbol.type.is(TypeKind::opened) && media != script.declared_media.end();
    std::string text =
        code_block(fmt::format("{}: {}", declaration.name, is_one_clip ? "Clip" : type_name(symbol.type)));
    if (media != script.declared_media.end()) {
        const bool varies = declaration.is_reassigned ||
                            declaration.scope != script.program.files[symbol.declaration->file].script.span;
        text += fmt::format("{}{}\n", varies ? "At first: " : "", media_facts(media->second));
    }
    return text;
}

std::string literal_text(const ScriptOutcome& script, const Token& token) {
    for (const auto& [expression, type] : script.analysis.expression_types) {
        const auto* number = std::get_if<ast::NumberLiteral>(&expression->node);
        if (number != nullptr && expression->span.contains(token.span)) {
            return code_block(number->value.decimal(6) + ": Number");
        }
        if (expression->span == token.span) {
            return code_block(type_name(type));
        }
    }
    return {};
}

Signature command_signature(const Command& command, const Parameter* active) {
    Signature signature{usage(command), std::string(command.summary)};
    std::vector<const Parameter*> listed;
    std::size_t searched = 0;
    for (const Parameter& parameter : command.parameters) {
        const bool is_input = listed.empty() && command.has_input();
        const std::size_t name_end =
            signature.label.find(command.name, command.has_input() ? signature.label.find('|') : 0) +
            command.name.size();
        const std::size_t begin = is_input ? 0 : signature.label.find(parameter.name, std::max(searched, name_end));
        searched = begin + parameter.name.size();
        signature.parameters.push_back({begin, searched, parameter_text(parameter)});
        listed.push_back(&parameter);
    }
    for (const Parameter& option : command.options) {
        const std::size_t begin = signature.label.size() + 1;
        signature.label += fmt::format(" {}:", option.name);
        signature.parameters.push_back({begin, signature.label.size(), parameter_text(option)});
        listed.push_back(&option);
    }
    signature.active = std::find(listed.begin(), listed.end(), active) - listed.begin();
    return signature;
}

Signature function_signature(const CallContext& call, const ast::SubExpression& function) {
    Signature signature{.label = std::string(call.name), .active = call.position};
    for (const ast::Name& parameter : function.parameters) {
        const std::size_t begin = signature.label.size() + 1;
        signature.label += ' ' + parameter.text;
        signature.parameters.push_back({begin, signature.label.size()});
    }
    return signature;
}

}  // namespace

std::string hover_text(const ScriptOutcome& script, const Token& token) {
    if (token.kind == TokenKind::field) {
        return field_text(script, token);
    }
    if (token.kind == TokenKind::label) {
        const std::optional<CallContext> call = call_at(script, token.span.end);
        const Parameter* option = call && !call->is_nested ? call->parameter() : nullptr;
        return option == nullptr ? "" : code_block(fmt::format("{}:", option->name)) + parameter_text(*option) + '\n';
    }
    const Symbol symbol = symbol_of(script, token);
    if (symbol.command != nullptr) {
        return command_markdown(*symbol.command);
    }
    return symbol.declaration ? variable_text(script, symbol) : literal_text(script, token);
}

std::optional<Signature> signature_at(const ScriptOutcome& script, std::uint32_t offset) {
    const std::optional<CallContext> call = call_at(script, offset);
    if (call && call->callee.command != nullptr) {
        return command_signature(*call->callee.command, call->parameter());
    }
    const ast::SubExpression* function = call && call->callee.declaration
                                             ? script.analysis.declarations.at(*call->callee.declaration).function
                                             : nullptr;
    return function == nullptr ? std::nullopt : std::optional(function_signature(*call, *function));
}

}  // namespace vidlang::lsp
