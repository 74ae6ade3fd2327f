#include "cli/lsp/completion.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/reference.h"
#include "ast/signatures/media_names.h"
#include "ast/signatures/signature.h"
#include "ast/syntax/literals.h"
#include "ast/syntax/token_pass.h"
#include "backends/core/base/string_literal.h"
#include "backends/core/base/utf8.h"
#include "cli/lsp/call_context.h"
#include "cli/lsp/record_fields.h"

namespace vidlang::lsp {
namespace {

using Kind = Suggestion::Kind;
using Suggestions = std::vector<Suggestion>;

void suggest_commands(Suggestions& suggestions, bool after_pipe) {
    for (const CommandGroup& group : command_groups()) {
        for (const Command& command : group.commands) {
            if (!after_pipe || !command.parameters.empty()) {
                suggestions.push_back(
                    {std::string(command.name), Kind::command, usage(command), std::string(command.summary)});
            }
        }
    }
}

void suggest_variables(Suggestions& suggestions, const ScriptOutcome& script, std::uint32_t offset,
                       bool only_functions) {
    for (const auto& [name, span] : visible_names(script, 0, offset)) {
        const Type& type = script.analysis.declarations.at(span).type;
        if (!only_functions || type.may_be(TypeKind::function)) {
            suggestions.push_back(
                {std::string(name), type.is(TypeKind::function) ? Kind::command : Kind::variable, type_name(type)});
        }
    }
}

void suggest_words(Suggestions& suggestions, std::initializer_list<const char*> words) {
    for (const char* word : words) {
        suggestions.push_back({word, Kind::keyword});
    }
}

void suggest_choices(Suggestions& suggestions, const Parameter* parameter, std::string_view quote) {
    for (const std::string& choice : parameter != nullptr ? parameter->choices : std::vector<std::string>()) {
        suggestions.push_back({fmt::format("{0}{1}{0}", quote, choice), Kind::choice});
    }
}

bool suits(const std::filesystem::path& file, std::string_view command) {
    const std::string extension = ascii_lower(file.extension().native());
    if (command == "import") {
        return extension == ".vl";
    }
    const auto is_any = [&](std::initializer_list<std::string_view> all) {
        return std::find(all.begin(), all.end(), extension) != all.end();
    };
    if (command == "read" || command == "write") {
        return is_any({".csv", ".tsv", ".json", ".jsonl", ".txt"});
    }
    if (command == "cues") {
        return is_any({".srt", ".vtt", ".ass", ".ssa", ".json"});
    }
    return command == "subtitles" ? extension == ".srt" || extension == ".vtt" : has_media_extension(file.native());
}

void suggest_paths(Suggestions& suggestions, const std::filesystem::path& folder, std::string_view command) {
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
        const std::string name = entry->path().filename();
        const bool is_folder = entry->is_directory(error);
        if (!name.starts_with('.') && is_utf8(name) && (is_folder || suits(name, command))) {
            const std::string literal = string_literal(name);
            suggestions.push_back({literal.substr(1, literal.size() - 2) + (is_folder ? "/" : ""),
                                   is_folder ? Kind::folder : Kind::file});
        }
    }
    std::sort(suggestions.begin(), suggestions.end(),
              [](const auto& a, const auto& b) { return naturally_before(a.text, b.text); });
}

Completion completion_in_string(const ScriptOutcome& script, const std::vector<Token>& tokens, std::uint32_t offset,
                                const std::filesystem::path& folder) {
    Completion completion{{0, tokens.back().span.begin + 1, offset}};
    const std::optional<CallContext> call = call_at(script, offset);
    const Parameter* parameter = call && !call->is_nested ? call->parameter() : nullptr;
    const bool is_import = tokens.front().kind == TokenKind::keyword_import;
    const std::string_view typed = script.sources[0].text(completion.typed);
    const std::string_view parent = typed.substr(0, typed.rfind('/') + 1);
    if (is_import || (parameter != nullptr && parameter->name == "path")) {
        Diagnostics ignored;
        if (const auto path = read_string(fmt::format("\"{}\"", parent), {}, ignored)) {
            completion.typed.begin += parent.size();
            suggest_paths(completion.suggestions, (is_import ? script.program.paths[0].parent_path() : folder) / *path,
                          is_import ? "import" : call->callee.command->name);
        }
    } else {
        suggest_choices(completion.suggestions, parameter, "");
    }
    return completion;
}

bool is_inside_string(const Token& token, const SourceFile& file, std::uint32_t offset) {
    const bool is_unclosed = token.kind == TokenKind::invalid && file.text(token.span).starts_with('"');
    return token.kind == TokenKind::string ? offset < token.span.end : is_unclosed && offset <= token.span.end;
}

bool is_text_of_interpolation(const Token& token, std::uint32_t offset) {
    return is_among(token.kind, {TokenKind::string_head, TokenKind::string_middle, TokenKind::string_tail}) &&
           offset <= token.span.end;
}

bool is_inside_comment(const ScriptOutcome& script, std::uint32_t offset) {
    const std::vector<Token>& all = script.program.files.front().tokens;
    const auto next =
        std::partition_point(all.begin(), all.end(), [&](const Token& t) { return t.span.begin < offset; });
    return next != all.begin() && next[-1].kind == TokenKind::comment;
}

void suggest_arguments(Suggestions& suggestions, const CallContext& call) {
    suggest_choices(suggestions, call.parameter(), "\"");
    if (call.callee.command != nullptr && call.label.empty()) {
        for (const Parameter& option : call.callee.command->options) {
            suggestions.push_back({fmt::format("{}:", option.name), Kind::option, parameter_text(option)});
        }
    }
}

/// For a word that starts at `offset`.
Suggestions words_after(const ScriptOutcome& script, const std::vector<Token>& tokens, std::uint32_t offset) {
    Suggestions suggestions;
    const bool after_pipe = !tokens.empty() && tokens.back().kind == TokenKind::pipe;
    const std::optional<CallContext> call = after_pipe ? std::nullopt : call_at(script, offset);
    const bool in_arguments = call && !call->is_nested;
    if (in_arguments) {
        suggest_arguments(suggestions, *call);
    }
    suggest_variables(suggestions, script, offset, after_pipe);
    if (!in_arguments || (call->parameter() != nullptr && call->parameter()->takes == Takes::function)) {
        suggest_commands(suggestions, after_pipe);
    }
    if (!after_pipe) {
        suggest_words(suggestions, {"stream", "true", "false", "not"});
    }
    if (tokens.empty()) {
        suggest_words(suggestions, {"if", "else", "for", "while", "do", "import"});
    }
    return suggestions;
}

}  // namespace

Completion completion_at(const ScriptOutcome& script, std::uint32_t offset, const std::filesystem::path& folder) {
    Completion completion{{0, offset, offset}};
    std::vector<Token> tokens = statement_so_far(script, offset);
    if (is_inside_comment(script, offset)) {
        return completion;
    }
    if (!tokens.empty() && is_inside_string(tokens.back(), script.sources[0], offset)) {
        return completion_in_string(script, tokens, offset, folder);
    }
    if (!tokens.empty() && tokens.back().span.end >= offset && tokens.back().kind == TokenKind::field) {
        completion.typed.begin = tokens.back().span.begin + 1;
        for (const KnownField& field : fields_at(script, tokens.back())) {
            completion.suggestions.push_back({field.name, Kind::field, type_name(field.type), field.sample});
        }
        return completion;
    }
    if (!tokens.empty() && is_text_of_interpolation(tokens.back(), offset)) {
        return completion;
    }
    if (!tokens.empty() && tokens.back().span.end >= offset && tokens.back().kind <= TokenKind::keyword_import) {
        if (is_among(tokens.back().kind, {TokenKind::number, TokenKind::string})) {
            return completion;
        }
        completion.typed.begin = tokens.back().span.begin;
        tokens.pop_back();
    }
    completion.suggestions = words_after(script, tokens, completion.typed.begin);
    return completion;
}

}  // namespace vidlang::lsp
