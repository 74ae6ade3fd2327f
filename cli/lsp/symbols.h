#pragma once

#include "ast/eval/run_script.h"

// What the names in a script stand for. Inside a broken statement, which the checker skips, its scope decides.

namespace vidlang::lsp {

/// A declaration, a built-in command, or neither.
struct Symbol {
    std::optional<Span> declaration;
    const Command* command = nullptr;
    Type type;
};

/// The word or literal of the script itself that the cursor is in or just after.
std::optional<Token> token_at(const ScriptOutcome& script, std::uint32_t offset);

Symbol symbol_of(const ScriptOutcome& script, const Token& token);

/// The declaration that each name has at an offset of a file.
std::map<std::string_view, Span> visible_names(const ScriptOutcome& script, FileId file, std::uint32_t offset);

/// The declaration and every use of it, in the script and its imports, in order.
std::vector<Span> occurrences_of(const ScriptOutcome& script, Span declaration);

}  // namespace vidlang::lsp
