#pragma once

#include <span>
#include <string>
#include <string_view>

#include "backends/core/base/fault.h"

namespace vidlang {

enum class Code {
#define VIDLANG_CODE(name, ...) name,
#include "ast/source/codes.def"
#undef VIDLANG_CODE
};

enum class Severity { error, warning };

/// What it takes for a code's example to raise it.
enum class CodeStage {
    script,  ///< The script and the sample media.
    file,    ///< Also particular bytes in a file, or a flag.
    render,  ///< A render.
};

struct CodeEntry {
    Code code;
    std::string_view identifier;
    Severity severity;
    CodeStage stage;
    std::string_view meaning;
    std::string_view example;
};

std::span<const CodeEntry> all_codes();

/// As users see it: "undefined-name".
std::string code_name(Code code);
Severity severity_of(Code code);
std::string_view severity_name(Severity severity);
Code code_of(FaultKind kind);

}  // namespace vidlang
