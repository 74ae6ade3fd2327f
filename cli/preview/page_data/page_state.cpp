#include "cli/preview/page_data/page_state.h"

#include "ast/source/diagnostic_output.h"
#include "cli/preview/page_data/page_json.h"

namespace vidlang {

void PageState::set_problems(const Diagnostics& diagnostics, const SourceSet& sources) {
    problems.clear();
    for (const Diagnostic& diagnostic : diagnostics.all()) {
        const Span span = diagnostic.span;
        problems.push_back({diagnostic.severity(), render_text(diagnostic, sources), span.file,
                            span.end == 0 ? 0 : sources[span.file].line_at(span.begin)});
    }
    failing_files.clear();
    for (FileId file = 0; diagnostics.has_errors() && file < sources.size(); ++file) {
        failing_files.push_back({sources[file].name(), sources[file].text()});
    }
}

std::string state_json(const PageState& state) {
    nlohmann::json problems = nlohmann::json::array();
    for (const PageState::Problem& problem : state.problems) {
        problems.push_back({{"severity", severity_name(problem.severity)},
                            {"text", problem.text},
                            {"file", problem.file},
                            {"line", problem.line}});
    }
    nlohmann::json files = nlohmann::json::array();
    for (const PageState::File& file : state.failing_files) {
        files.push_back({{"name", file.name}, {"text", file.text}});
    }
    return page_json({{"script", state.script},
                      {"working", state.is_working},
                      {"progress", state.progress},
                      {"problems", problems},
                      {"failing_files", files},
                      {"edit", state.edit},
                      {"draft", state.draft},
                      {"thumbnails", state.thumbnails}});
}

}  // namespace vidlang
