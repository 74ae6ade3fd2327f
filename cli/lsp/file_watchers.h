#pragma once

#include <nlohmann/json_fwd.hpp>

#include "cli/lsp/workspace.h"

namespace vidlang::lsp {

/// Works out what the editor is asked to watch. Each member gives a list of the protocol's `FileSystemWatcher`s,
/// which is empty for an editor that watches nothing.
class FileWatchers {
public:
    /// For all that is in the workspace's folders.
    static nlohmann::json for_workspace(const Workspace& workspace);
    /// For the folders elsewhere in which a document has looked for files, unless they are watched already.
    nlohmann::json for_inputs(const Workspace& workspace, const Workspace::Document& document);

private:
    std::set<std::filesystem::path> watched_;
};

}  // namespace vidlang::lsp
