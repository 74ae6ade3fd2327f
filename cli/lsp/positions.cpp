#include "cli/lsp/positions.h"

#include "backends/core/base/utf8.h"

namespace vidlang::lsp {
namespace {

/// Counted at a character's first byte. Those of four bytes are the ones that UTF-16 splits in two.
std::uint32_t utf16_units(char byte) {
    if (is_continuation_byte(byte)) {
        return 0;
    }
    return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

}  // namespace

std::uint32_t utf16_length(std::string_view text) {
    std::uint32_t units = 0;
    for (const char byte : text) {
        units += utf16_units(byte);
    }
    return units;
}

Place place_of(const SourceFile& file, std::uint32_t offset) {
    const std::uint32_t line = file.line_at(offset);
    return {line - 1, utf16_length(file.text({file.id(), file.line(line).begin, offset}))};
}

std::uint32_t offset_of(const SourceFile& file, Place place) {
    if (place.line >= file.line_count()) {
        return static_cast<std::uint32_t>(file.text().size());
    }
    const Span line = file.line(place.line + 1);
    std::uint32_t offset = line.begin;
    for (std::uint32_t units = 0; offset < line.end; ++offset) {
        units += utf16_units(file.text()[offset]);
        if (units > place.character) {
            break;
        }
    }
    return offset;
}

}  // namespace vidlang::lsp
