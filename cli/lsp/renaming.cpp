#include "cli/lsp/renaming.h"

#include <algorithm>
#include <future>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "cli/lsp/symbols.h"

namespace vidlang::lsp {
namespace {

bool is_valid_name(const std::string& name) {
    const SourceFile file(0, {}, name);
    Diagnostics diagnostics;
    const std::vector<Token> tokens = parse(file, diagnostics).tokens;
    return !tokens.empty() && tokens[0].kind == TokenKind::identifier && file.text(tokens[0].span) == name;
}

/// A name that nothing else has can neither hide another nor be hidden, so there is no need to try it out.
bool is_unspoken(const ScriptOutcome& script, std::string_view name) {
    const auto spells_it = [&](const Token& token) { return script.sources[token.span.file].text(token.span) == name; };
    return find_command(name) == nullptr && std::ranges::none_of(script.program.files, [&](const ParsedScript& file) {
               return std::ranges::any_of(file.tokens, spells_it);
           });
}

/// What each name stands for, without its spelling or its place, and which errors there are.
std::pair<std::vector<std::ptrdiff_t>, std::vector<Code>> bindings_of(const ScriptOutcome& script) {
    std::vector<Span> declarations;
    declarations.reserve(script.analysis.declarations.size());
    for (const auto& entry : script.analysis.declarations) {
        declarations.push_back(entry.first);
    }
    std::vector<std::ptrdiff_t> bindings;
    bindings.reserve(script.analysis.references.size());
    for (const auto& entry : script.analysis.references) {
        const std::optional<Span>& declaration = entry.second.declaration;
        bindings.push_back(declaration ? std::lower_bound(declarations.begin(), declarations.end(), *declaration) -
                                             declarations.begin()
                                       : -1);
    }
    std::vector<Code> errors;
    for (const Diagnostic& diagnostic : script.diagnostics.all()) {
        if (diagnostic.severity() == Severity::error) {
            errors.push_back(diagnostic.code);
        }
    }
    return {bindings, errors};
}

std::string renamed_text(const FileRenaming& renaming, const std::string& name) {
    std::string text;
    std::uint32_t copied = 0;
    for (const auto& [begin, end] : renaming.ranges) {
        text.append(renaming.file->text(), copied, begin - copied).append(name);
        copied = end;
    }
    return text.append(renaming.file->text(), copied);
}

/// Gives whether `user` has the declaration at all.
bool add_occurrences(Renaming& renaming, const ScriptOutcome& user, const std::filesystem::path& home,
                     Span declaration) {
    std::vector<std::filesystem::path> paths = user.program.paths;
    std::transform(paths.begin(), paths.end(), paths.begin(), canonical_path);
    declaration.file = static_cast<FileId>(std::find(paths.begin(), paths.end(), home) - paths.begin());
    if (!user.analysis.declarations.contains(declaration)) {
        return false;
    }
    for (const Span span : occurrences_of(user, declaration)) {
        FileRenaming& file = renaming[paths[span.file]];
        file.file = &user.sources[span.file];
        file.ranges.emplace(span.begin, span.end);
    }
    return true;
}

}  // namespace

Renaming renaming_of(Workspace& workspace, const ScriptOutcome& script, Span declaration, const std::string& name) {
    if (!is_valid_name(name)) {
        throw Refusal(
            fmt::format("'{}' cannot be a name: it must start with a letter, and not be a reserved word", name));
    }
    const std::filesystem::path home = canonical_path(script.program.paths[declaration.file]);
    Renaming renaming;
    std::vector<std::filesystem::path> users;
    for (const auto& buffer : workspace.buffers()) {
        if (add_occurrences(renaming, workspace.checked(buffer.first), home, declaration)) {
            users.push_back(buffer.first);
        }
    }
    Buffers renamed = workspace.buffers();
    for (const auto& [path, file] : renaming) {
        renamed[path] = renamed_text(file, name);
    }
    // Whether a command's name means the command or the variable can differ from one call of a function to the next.
    const bool was_command = find_command(script.sources[declaration.file].text(declaration)) != nullptr;
    for (const std::filesystem::path& user : users) {
        if (!was_command && is_unspoken(workspace.checked(user), name)) {
            continue;
        }
        const auto bindings_in = [&user](const Buffers& buffers) {
            return bindings_of(BufferHost(buffers).run(user, ScriptStage::check));
        };
        auto after = std::async(std::launch::async, bindings_in, std::cref(renamed));
        const auto before = bindings_in(workspace.buffers());
        if (after.get() != before) {
            throw Refusal(fmt::format("'{}' is already in use there, so the script's meaning would change", name));
        }
    }
    return renaming;
}

}  // namespace vidlang::lsp
