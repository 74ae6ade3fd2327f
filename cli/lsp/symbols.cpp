#include "cli/lsp/symbols.h"

#include <algorithm>

#include "ast/builtins/catalogue.h"

namespace vidlang::lsp {
namespace {

bool is_name(TokenKind kind) {
    return kind == TokenKind::identifier || kind == TokenKind::command_name;
}

bool is_word_or_literal(TokenKind kind) {
    return kind <= TokenKind::self_star;
}

Symbol guessed_symbol(const ScriptOutcome& script, const Token& token) {
    const std::string_view name = script.sources[token.span.file].text(token.span);
    const auto visible = visible_names(script, token.span.file, token.span.begin);
    const Command* command = find_command(name);
    if (const auto declared = visible.find(name); declared != visible.end()) {
        const Type& type = script.analysis.declarations.at(declared->second).type;
        if (command == nullptr || token.kind != TokenKind::command_name || type.is(TypeKind::function)) {
            return {declared->second, nullptr, type};
        }
    }
    return {.command = command};
}

}  // namespace

std::optional<Token> token_at(const ScriptOutcome& script, std::uint32_t offset) {
    const std::vector<Token>& tokens = script.program.files.front().tokens;
    std::optional<Token> found;
    auto token =
        std::partition_point(tokens.begin(), tokens.end(), [&](const Token& t) { return t.span.end < offset; });
    for (; token != tokens.end() && token->span.begin <= offset; ++token) {
        if (is_word_or_literal(token->kind)) {
            found = *token;
        }
    }
    return found;
}

Symbol symbol_of(const ScriptOutcome& script, const Token& token) {
    if (!is_name(token.kind)) {
        return {};
    }
    const Analysis& analysis = script.analysis;
    // A call that breaks off at an option's colon looks to the checker like a mistyped `:=`.
    const auto declared = analysis.declarations.find(token.span);
    if (declared != analysis.declarations.end() && token.kind != TokenKind::command_name) {
        return {token.span, nullptr, declared->second.type};
    }
    if (const auto used = analysis.references.find(token.span); used != analysis.references.end()) {
        return {used->second.declaration, used->second.command, used->second.type};
    }
    return guessed_symbol(script, token);
}

std::map<std::string_view, Span> visible_names(const ScriptOutcome& script, FileId file, std::uint32_t offset) {
    std::map<std::string_view, Span> names;
    for (const auto& [span, declaration] : script.analysis.declarations) {
        if (span.file == file && span.end < offset && declaration.scope.contains({file, offset, offset})) {
            names[declaration.name] = span;
        } else if (span.file != file && span.file != 0 &&
                   declaration.scope == script.program.files[span.file].script.span) {
            names.emplace(declaration.name, span);
        }
    }
    return names;
}

std::vector<Span> occurrences_of(const ScriptOutcome& script, Span declaration) {
    const std::string_view name = script.sources[declaration.file].text(declaration);
    std::vector<Span> spans;
    for (const ParsedScript& file : script.program.files) {
        for (const Token& token : file.tokens) {
            if (script.sources[token.span.file].text(token.span) == name &&
                symbol_of(script, token).declaration == declaration) {
                spans.push_back(token.span);
            }
        }
    }
    return spans;
}

}  // namespace vidlang::lsp
