#pragma once

#include "ast/source/source_file.h"

namespace vidlang::lsp {

/// A position as the protocol counts it: both from 0, and the character in UTF-16 code units.
struct Place {
    std::uint32_t line = 0;
    std::uint32_t character = 0;
};

std::uint32_t utf16_length(std::string_view text);

Place place_of(const SourceFile& file, std::uint32_t offset);
/// A place beyond its line means the end of the line, and one beyond the file its end.
std::uint32_t offset_of(const SourceFile& file, Place place);

}  // namespace vidlang::lsp
