#include "cli/lsp/answers.h"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "ast/format/formatter.h"
#include "cli/lsp/completion.h"
#include "cli/lsp/explanations.h"
#include "cli/lsp/positions.h"
#include "cli/lsp/renaming.h"
#include "cli/lsp/symbols.h"

namespace vidlang::lsp {
namespace {

constexpr int last_basic_completion_kind = 18;

/// Without its code fences, a hover's Markdown reads well as plain text.
Json hover_contents(const std::string& markdown, const ClientCapabilities& client) {
    if (client.markdown_hover) {
        return {{"kind", "markdown"}, {"value", markdown}};
    }
    std::istringstream lines(markdown);
    std::string text;
    for (std::string line; std::getline(lines, line);) {
        text += line.starts_with("```") ? "" : line + '\n';
    }
    return {{"kind", "plaintext"}, {"value", text}};
}

Json range_json(const SourceFile& file, Span span) {
    const auto place_json = [&](std::uint32_t offset) {
        const Place place = place_of(file, offset);
        return Json{{"line", place.line}, {"character", place.character}};
    };
    return {{"start", place_json(span.begin)}, {"end", place_json(span.end)}};
}

/// A subtitle file is among the sources too, under the name that the script gives it.
std::filesystem::path path_of_source(const Workspace& workspace, const ScriptOutcome& script, FileId file) {
    const std::vector<std::filesystem::path>& scripts = script.program.paths;
    return file < scripts.size() ? scripts[file] : workspace.folder(scripts[0]) / script.sources[file].name();
}

Json location_json(const Workspace& workspace, const ScriptOutcome& script, Span span) {
    return {{"uri", workspace.uri_of(path_of_source(workspace, script, span.file))},
            {"range", range_json(script.sources[span.file], span)}};
}

/// The place that a request asks about.
struct Cursor {
    Cursor(Workspace& workspace, const Json& params)
        : path(workspace.path_of(params.at("textDocument").at("uri"))),
          script(workspace.checked(path)),
          offset(
              offset_of(script.sources[0], {params.at("position").at("line"), params.at("position").at("character")})),
          token(token_at(script, offset)),
          declaration(token ? symbol_of(script, *token).declaration : std::nullopt) {}

    std::filesystem::path path;
    const ScriptOutcome& script;
    std::uint32_t offset;
    std::optional<Token> token;
    std::optional<Span> declaration;
};

Json answer_completion(Workspace& workspace, const Json& params) {
    const Cursor cursor(workspace, params);
    Completion completion = completion_at(cursor.script, cursor.offset, workspace.folder(cursor.path));
    // Only running the script shows the fields of a data file.
    if (completion.suggestions.empty() && cursor.token && cursor.token->kind == TokenKind::field) {
        completion = completion_at(workspace.evaluated(cursor.path), cursor.offset, workspace.folder(cursor.path));
    }
    const Json range = range_json(cursor.script.sources[0], completion.typed);
    Json items = Json::array();
    for (const Suggestion& suggestion : completion.suggestions) {
        Json item;
        item["label"] = suggestion.text;
        if (workspace.client().any_completion_kind || static_cast<int>(suggestion.kind) <= last_basic_completion_kind) {
            item["kind"] = suggestion.kind;
        }
        item["sortText"] = fmt::format("{:06}", items.size());
        item["textEdit"]["range"] = range;
        item["textEdit"]["newText"] = suggestion.text;
        item["detail"] = suggestion.detail;
        if (!suggestion.help.empty()) {
            item["documentation"] = suggestion.help;
        }
        items.push_back(std::move(item));
    }
    return items;
}

Json answer_hover(Workspace& workspace, const Json& params) {
    workspace.expect_evaluation(workspace.path_of(params.at("textDocument").at("uri")));
    const Cursor cursor(workspace, params);
    if (!cursor.token) {
        return nullptr;
    }
    const Type type = symbol_of(cursor.script, *cursor.token).type;
    const bool may_be_media = cursor.declaration && (type.may_be(TypeKind::video) || type.may_be(TypeKind::audio) ||
                                                     type.may_be(TypeKind::clip));
    const std::string text = hover_text(
        may_be_media || cursor.token->kind == TokenKind::field ? workspace.evaluated(cursor.path) : cursor.script,
        *cursor.token);
    return text.empty() ? Json()
                        : Json{{"contents", hover_contents(text, workspace.client())},
                               {"range", range_json(cursor.script.sources[0], cursor.token->span)}};
}

Json answer_signature(Workspace& workspace, const Json& params) {
    const Cursor cursor(workspace, params);
    const std::optional<Signature> signature = signature_at(cursor.script, cursor.offset);
    if (!signature) {
        return nullptr;
    }
    const auto units = [&](std::size_t bytes) { return utf16_length(signature->label.substr(0, bytes)); };
    Json parameters = Json::array();
    for (const Signature::Part& part : signature->parameters) {
        const Json label = workspace.client().label_offsets
                               ? Json{units(part.begin), units(part.end)}
                               : Json(signature->label.substr(part.begin, part.end - part.begin));
        parameters.push_back({{"label", label}, {"documentation", part.help}});
    }
    Json help{{"activeSignature", 0}};
    if (signature->active < parameters.size()) {
        help["activeParameter"] = signature->active;
    } else if (workspace.client().no_active_parameter) {
        help["activeParameter"] = nullptr;
    } else {
        parameters.clear();  // Such a client marks the first parameter unless it is told of another.
    }
    const Json only{{"label", signature->label}, {"documentation", signature->help}, {"parameters", parameters}};
    help["signatures"] = Json::array({only});
    return help;
}

Json answer_definition(Workspace& workspace, const Json& params) {
    const Cursor cursor(workspace, params);
    for (const auto& [statement, file] : cursor.script.program.imports) {
        if (cursor.token && statement->path_span == cursor.token->span) {
            return location_json(workspace, cursor.script, {file});
        }
    }
    return cursor.declaration ? location_json(workspace, cursor.script, *cursor.declaration) : Json();
}

Json answer_references(Workspace& workspace, const Json& params) {
    const Cursor cursor(workspace, params);
    const bool with_declaration = params.value("/context/includeDeclaration"_json_pointer, true);
    Json locations = Json::array();
    for (const Span span :
         cursor.declaration ? occurrences_of(cursor.script, *cursor.declaration) : std::vector<Span>()) {
        if (with_declaration || span != cursor.declaration) {
            locations.push_back(location_json(workspace, cursor.script, span));
        }
    }
    return locations;
}

Json answer_prepare_rename(Workspace& workspace, const Json& params) {
    const Cursor cursor(workspace, params);
    return cursor.declaration ? range_json(cursor.script.sources[0], cursor.token->span) : Json();
}

Json answer_rename(Workspace& workspace, const Json& params) {
    const Cursor cursor(workspace, params);
    if (!cursor.declaration) {
        throw Refusal("only a name that a script declares can be renamed");
    }
    const std::string name = params.at("newName");
    Json changes = Json::object();
    for (const auto& [path, file] : renaming_of(workspace, cursor.script, *cursor.declaration, name)) {
        Json& edits = changes[workspace.uri_of(path)];
        for (const auto& [begin, end] : file.ranges) {
            edits.push_back({{"range", range_json(*file.file, {0, begin, end})}, {"newText", name}});
        }
    }
    return {{"changes", changes}};
}

Json answer_formatting(Workspace& workspace, const Json& params) {
    const ScriptOutcome script =
        BufferHost(workspace.buffers()).run(workspace.path_of(params.at("textDocument").at("uri")), ScriptStage::parse);
    const SourceFile& file = script.sources[0];
    const ParsedScript& parsed = script.program.files.front();
    Json edits = Json::array();
    if (!script.diagnostics.has_errors()) {
        if (const std::string text = formatted(parsed.tokens, file); text != file.text()) {
            edits.push_back({{"range", range_json(file, parsed.script.span)}, {"newText", text}});
        }
    }
    return edits;
}

/// A mistake in an imported file is shown at the call that led to it, or else at the import.
Span span_in_script(const ScriptOutcome& script, const Diagnostic& diagnostic) {
    Span span = diagnostic.span;
    for (const Note& note : diagnostic.notes) {
        span = span.file == 0 ? span : note.span;
    }
    const auto& imports = script.program.imports;
    while (span.file != 0) {
        const auto entry =
            std::find_if(imports.begin(), imports.end(), [&](const auto& e) { return e.second == span.file; });
        span = entry == imports.end() ? Span() : entry->first->path_span;
    }
    return span;
}

Json diagnostic_json(const Workspace& workspace, const ScriptOutcome& script, const Diagnostic& diagnostic) {
    std::vector<Note> notes = diagnostic.notes;
    std::string message = diagnostic.message + (diagnostic.hint.empty() ? "" : "\nhint: " + diagnostic.hint);
    if (const FileId file = diagnostic.span.file; file != 0) {
        notes.insert(notes.begin(), {diagnostic.span, diagnostic.message});
        message.insert(0, fmt::format("{}:{}: ", path_of_source(workspace, script, file).filename().string(),
                                      script.sources[file].line_at(diagnostic.span.begin)));
    }
    Json related = Json::array();
    for (const Note& note : notes) {
        related.push_back({{"location", location_json(workspace, script, note.span)}, {"message", note.message}});
    }
    Json entry{{"range", range_json(script.sources[0], span_in_script(script, diagnostic))},
               {"severity", diagnostic.severity() == Severity::error ? 1 : 2},
               {"code", code_name(diagnostic.code)},
               {"source", "vidlang"},
               {"message", message}};
    if (workspace.client().related_information) {
        entry["relatedInformation"] = std::move(related);
    }
    return entry;
}

/// What the fix writes, or the start of it.
std::string fix_title(const Fix& fix) {
    const std::size_t first = fix.text.find_first_not_of(" \t\n");
    if (first == std::string::npos) {
        return "Remove this line";
    }
    const std::size_t end = fix.text.find('\n', first);
    return fmt::format("Write {}{}", fix.text.substr(first, end - first), end == std::string::npos ? "" : " … }");
}

Json answer_code_action(Workspace& workspace, const Json& params) {
    const Workspace::Path path = workspace.path_of(params.at("textDocument").at("uri"));
    const ScriptOutcome& script = workspace.evaluated(path);
    const SourceFile& file = script.sources[0];
    const std::uint32_t first_line = params.at("range").at("start").at("line");
    const std::uint32_t last_line = params.at("range").at("end").at("line");
    const Json kinds = params.value("/context/only"_json_pointer, Json::array({"quickfix"}));
    Json actions = Json::array();
    if (std::find(kinds.begin(), kinds.end(), "quickfix") == kinds.end()) {
        return actions;
    }
    for (const Diagnostic& diagnostic : script.diagnostics.all()) {
        if (!diagnostic.fix || diagnostic.span.file != 0 || file.line_at(diagnostic.span.begin) - 1 > last_line ||
            file.line_at(diagnostic.span.end) - 1 < first_line) {
            continue;
        }
        const Json edit{{"range", range_json(file, diagnostic.fix->span)}, {"newText", diagnostic.fix->text}};
        Json action{{"title", fix_title(*diagnostic.fix)},
                    {"kind", "quickfix"},
                    {"isPreferred", true},
                    {"diagnostics", Json::array({diagnostic_json(workspace, script, diagnostic)})}};
        action["edit"]["changes"][workspace.uri_of(path)] = Json::array({edit});
        actions.push_back(std::move(action));
    }
    return actions;
}

}  // namespace

Json server_capabilities(const ClientCapabilities& client) {
    Json capabilities = Json::parse(R"({
        "positionEncoding": "utf-16",
        "textDocumentSync": {"openClose": true, "change": 1, "save": true},
        "completionProvider": {"triggerCharacters": ["\"", "/", "."]},
        "signatureHelpProvider": {"triggerCharacters": [" "]},
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": true,
        "documentFormattingProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}
    })");
    if (client.prepares_rename) {
        capabilities["renameProvider"] = {{"prepareProvider", true}};
    }
    return capabilities;
}

Answer answer_to(const std::string& method) {
    static const std::map<std::string, Answer> answers{
        {"textDocument/completion", answer_completion},   {"textDocument/hover", answer_hover},
        {"textDocument/signatureHelp", answer_signature}, {"textDocument/definition", answer_definition},
        {"textDocument/references", answer_references},   {"textDocument/prepareRename", answer_prepare_rename},
        {"textDocument/rename", answer_rename},           {"textDocument/formatting", answer_formatting},
        {"textDocument/codeAction", answer_code_action},
    };
    const auto found = answers.find(method);
    return found == answers.end() ? nullptr : found->second;
}

Json diagnostics_of(const Workspace& workspace, const ScriptOutcome& script) {
    Json list = Json::array();
    for (const Diagnostic& diagnostic : script.diagnostics.all()) {
        list.push_back(diagnostic_json(workspace, script, diagnostic));
    }
    return list;
}

}  // namespace vidlang::lsp
