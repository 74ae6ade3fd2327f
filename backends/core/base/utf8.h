#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vidlang {

/// Whether `code` is a Unicode character, and not a surrogate or out of range.
bool is_character(char32_t code);

void append_utf8(std::string& text, char32_t character);

/// Removes the first character from `text`, which must not be empty. A byte that is not UTF-8 gives nothing.
std::optional<char32_t> take_character(std::string_view& text);

bool is_utf8(std::string_view text);

inline bool is_continuation_byte(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::size_t count_characters(std::string_view text);

/// Lowers A to Z alone, whatever the locale.
std::string ascii_lower(std::string_view text);

}  // namespace vidlang
