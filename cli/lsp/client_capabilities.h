#pragma once

#include <nlohmann/json_fwd.hpp>

namespace vidlang::lsp {

/// What an editor has said that it understands. Whatever it leaves out, it does not.
struct ClientCapabilities {
    bool watches_files = false;
    bool relative_patterns = false;
    bool markdown_hover = false;
    bool label_offsets = false;
    bool no_active_parameter = false;
    bool related_information = false;
    bool prepares_rename = false;
    /// It has listed its kinds of completion, and so copes with any. Others know only the protocol's first 18.
    bool any_completion_kind = false;
};

/// From the parameters of `initialize`.
ClientCapabilities client_capabilities(const nlohmann::json& params);

}  // namespace vidlang::lsp
