#include <nlohmann/json.hpp>

#include "ast/source/diagnostic_output.h"

namespace vidlang {
namespace {

using Json = nlohmann::ordered_json;

Json located_message(Span span, const std::string& message, const SourceSet& sources) {
    const SourceFile& file = sources[span.file];
    const Position begin = file.position(span.begin);
    const Position end = file.position(span.end);
    return {{"file", file.name()},  {"line", begin.line},       {"column", begin.column},
            {"end_line", end.line}, {"end_column", end.column}, {"message", message}};
}

}  // namespace

std::string render_json(std::span<const Diagnostic> diagnostics, const SourceSet& sources) {
    Json entries = Json::array();
    for (const Diagnostic& diagnostic : diagnostics) {
        Json entry = located_message(diagnostic.span, diagnostic.message, sources);
        entry["severity"] = severity_name(diagnostic.severity());
        entry["code"] = code_name(diagnostic.code);
        entry["hint"] = diagnostic.hint;
        entry["notes"] = Json::array();
        for (const Note& note : diagnostic.notes) {
            entry["notes"].push_back(located_message(note.span, note.message, sources));
        }
        entries.push_back(std::move(entry));
    }
    // File names need not be UTF-8.
    return Json{{"version", 1}, {"diagnostics", entries}}.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace vidlang
