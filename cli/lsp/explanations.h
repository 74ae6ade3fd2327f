#pragma once

#include "ast/eval/run_script.h"

namespace vidlang::lsp {

/// Markdown about a token; empty if there is nothing to say. Media facts need an outcome that was evaluated.
std::string hover_text(const ScriptOutcome& script, const Token& token);

struct Signature {
    struct Part {
        /// In bytes of `label`.
        std::size_t begin = 0;
        std::size_t end = 0;
        std::string help;
    };
    std::string label;
    std::string help;
    std::vector<Part> parameters;
    /// Beyond the parameters if the cursor is at none of them.
    std::size_t active = 0;
};

std::optional<Signature> signature_at(const ScriptOutcome& script, std::uint32_t offset);

}  // namespace vidlang::lsp
