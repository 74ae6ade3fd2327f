#include "ast/source/codes.h"

#include <algorithm>
#include <array>

namespace vidlang {
namespace {

constexpr auto code_table = std::to_array<CodeEntry>({
#define VIDLANG_CODE(name, severity, stage, meaning, example) \
    {Code::name, #name, Severity::severity, CodeStage::stage, meaning, example},
#include "ast/source/codes.def"
#undef VIDLANG_CODE
});

}  // namespace

std::span<const CodeEntry> all_codes() {
    return code_table;
}

std::string code_name(Code code) {
    std::string name(code_table.at(static_cast<std::size_t>(code)).identifier);
    std::replace(name.begin(), name.end(), '_', '-');
    return name;
}

Severity severity_of(Code code) {
    return code_table.at(static_cast<std::size_t>(code)).severity;
}

std::string_view severity_name(Severity severity) {
    return severity == Severity::error ? "error" : "warning";
}

Code code_of(FaultKind kind) {
    switch (kind) {
        case FaultKind::out_of_range:
            return Code::out_of_range;
        case FaultKind::missing_side:
            return Code::missing_side;
        case FaultKind::limit:
            return Code::limit;
        case FaultKind::missing_file:
            return Code::invalid_path;
        case FaultKind::bad_media:
            return Code::bad_media;
        case FaultKind::bad_export:
            return Code::bad_export;
        case FaultKind::unsupported:
            return Code::unsupported;
        case FaultKind::cannot_write:
            return Code::cannot_write;
        case FaultKind::engine_failure:
            break;
    }
    return Code::engine_failure;
}

}  // namespace vidlang
