#pragma once

#include "ast/eval/run_script.h"

namespace vidlang::lsp {

struct Suggestion {
    /// The protocol's CompletionItemKind.
    enum class Kind {
        command = 3,
        field = 5,
        variable = 6,
        option = 10,
        keyword = 14,
        file = 17,
        folder = 19,
        choice = 20
    };

    std::string text;
    Kind kind;
    std::string detail;
    std::string help;
};

struct Completion {
    /// What a suggestion replaces: the part of the word before the cursor.
    Span typed;
    /// The likeliest kind first.
    std::vector<Suggestion> suggestions;
};

/// Media paths count from `folder`.
Completion completion_at(const ScriptOutcome& script, std::uint32_t offset, const std::filesystem::path& folder);

}  // namespace vidlang::lsp
