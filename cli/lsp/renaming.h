#pragma once

#include <stdexcept>

#include "cli/lsp/workspace.h"

namespace vidlang::lsp {

/// A request that cannot be met, for a reason that the user should see.
class Refusal : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The places to be replaced in one file.
struct FileRenaming {
    const SourceFile* file = nullptr;
    std::set<std::pair<std::uint32_t, std::uint32_t>> ranges;
};
using Renaming = std::map<std::filesystem::path, FileRenaming>;

/// Finds a declaration of `script` in every open script and their imports. Throws a Refusal if `name` is no name, or
/// if any name would then stand for something else than it does now.
Renaming renaming_of(Workspace& workspace, const ScriptOutcome& script, Span declaration, const std::string& name);

}  // namespace vidlang::lsp
