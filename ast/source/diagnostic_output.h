#pragma once

#include <span>
#include <string>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"

namespace vidlang {

/// `file:line:column: error: message [code]`, the underlined source line, the hint and the notes. Ends in a newline.
std::string render_text(const Diagnostic& diagnostic, const SourceSet& sources, bool colour = false);
std::string render_text(std::span<const Diagnostic> diagnostics, const SourceSet& sources, bool colour = false);

/// `text` with control characters and bad UTF-8 replaced, so that a terminal shows it instead of obeying it.
std::string printable(std::string_view text);

/// `{"version": 1, "diagnostics": [...]}`, as docs/errors.md describes it. Ends in a newline.
std::string render_json(std::span<const Diagnostic> diagnostics, const SourceSet& sources);

}  // namespace vidlang
