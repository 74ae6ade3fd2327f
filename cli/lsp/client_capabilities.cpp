#include "cli/lsp/client_capabilities.h"

#include <algorithm>
#include <string>

#include <nlohmann/json.hpp>

namespace vidlang::lsp {

ClientCapabilities client_capabilities(const nlohmann::json& params) {
    const auto stated = [&](const std::string& path) {
        const nlohmann::json::json_pointer pointer("/capabilities/" + path);
        return params.contains(pointer) ? params.at(pointer) : nlohmann::json();
    };
    const auto has = [&](const std::string& path) { return stated(path) == true; };
    const nlohmann::json hover_formats = stated("textDocument/hover/contentFormat");
    const std::string signature = "textDocument/signatureHelp/signatureInformation/";
    return {
        .watches_files = has("workspace/didChangeWatchedFiles/dynamicRegistration"),
        .relative_patterns = has("workspace/didChangeWatchedFiles/relativePatternSupport"),
        .markdown_hover = std::find(hover_formats.begin(), hover_formats.end(), "markdown") != hover_formats.end(),
        .label_offsets = has(signature + "parameterInformation/labelOffsetSupport"),
        .no_active_parameter = has(signature + "noActiveParameterSupport"),
        .related_information = has("textDocument/publishDiagnostics/relatedInformation"),
        .prepares_rename = has("textDocument/rename/prepareSupport"),
        .any_completion_kind = stated("textDocument/completion/completionItemKind/valueSet").is_array(),
    };
}

}  // namespace vidlang::lsp
