#pragma once

#include <nlohmann/json_fwd.hpp>

#include "cli/lsp/workspace.h"

// The protocol's JSON for what the rest of this folder finds out.

namespace vidlang::lsp {

using Json = nlohmann::json;
using Answer = Json (*)(Workspace& workspace, const Json& params);

Json server_capabilities(const ClientCapabilities& client);

/// Null unless `method` is a question about a document. An answer may throw a Refusal.
Answer answer_to(const std::string& method);

Json diagnostics_of(const Workspace& workspace, const ScriptOutcome& script);

}  // namespace vidlang::lsp
