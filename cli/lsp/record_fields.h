#pragma once

#include <string>
#include <vector>

#include "ast/eval/run_script.h"

namespace vidlang::lsp {

struct KnownField {
    /// As it is written after a dot.
    std::string name;
    Type type;
    /// Its value in the first record that the script read it from, and where that is; empty if that is not known.
    std::string sample;
};

/// The fields that may stand at a `.name` token. Those of a data file need an outcome that was evaluated.
std::vector<KnownField> fields_at(const ScriptOutcome& script, const Token& token);

/// Markdown about the field that the token names; empty if there is none.
std::string field_text(const ScriptOutcome& script, const Token& token);

}  // namespace vidlang::lsp
