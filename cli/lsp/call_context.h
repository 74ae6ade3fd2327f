#pragma once

#include "cli/lsp/symbols.h"

namespace vidlang::lsp {

/// The call whose arguments the cursor is among. It is found from tokens alone, because one that is being typed seldom
/// parses.
struct CallContext {
    std::string_view name;
    Symbol callee;
    /// Of the argument at the cursor, counting one that is piped in.
    std::size_t position = 0;
    /// Set if that argument is an option's value.
    std::string_view label;
    /// Whether the cursor is inside brackets within the argument.
    bool is_nested = false;

    /// Null unless the callee is a built-in command that has one there.
    const Parameter* parameter() const;
};

/// The tokens that the parser sees, from the start of the cursor's statement up to the last that begins before it.
std::vector<Token> statement_so_far(const ScriptOutcome& script, std::uint32_t offset);

std::optional<CallContext> call_at(const ScriptOutcome& script, std::uint32_t offset);

}  // namespace vidlang::lsp
