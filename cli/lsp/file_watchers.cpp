#include "cli/lsp/file_watchers.h"

#include <nlohmann/json.hpp>

#include "backends/services/interchange/file_url.h"

namespace vidlang::lsp {
namespace {

/// The path itself, or the folder in which the first missing part of it would appear.
std::filesystem::path nearest_folder(std::filesystem::path path) {
    std::error_code unreachable;
    while (path.has_relative_path() && !std::filesystem::is_directory(path, unreachable)) {
        path = path.parent_path();
    }
    return path;
}

/// The protocol's patterns have no escapes, so `?` stands for a character that would mean something.
std::string pattern_for(const std::filesystem::path& folder) {
    std::string pattern = folder;
    for (char& character : pattern) {
        character = std::string_view("*[]{}").find(character) == std::string_view::npos ? character : '?';
    }
    return std::filesystem::path(pattern) / "*";
}

}  // namespace

nlohmann::json FileWatchers::for_workspace(const Workspace& workspace) {
    nlohmann::json watchers = nlohmann::json::array();
    if (workspace.client().watches_files) {
        watchers.push_back({{"globPattern", "**/*"}});
    }
    return watchers;
}

nlohmann::json FileWatchers::for_inputs(const Workspace& workspace, const Workspace::Document& document) {
    nlohmann::json watchers = nlohmann::json::array();
    if (!workspace.client().watches_files) {
        return watchers;
    }
    for (const std::filesystem::path& input : document.inputs) {
        if (workspace.root_holding(input)) {
            continue;
        }
        if (const std::filesystem::path folder = nearest_folder(input); watched_.insert(folder).second) {
            const nlohmann::json relative{{"baseUri", file_url(folder)}, {"pattern", "*"}};
            watchers.push_back(
                {{"globPattern",
                  workspace.client().relative_patterns ? relative : nlohmann::json(pattern_for(folder))}});
        }
    }
    return watchers;
}

}  // namespace vidlang::lsp
