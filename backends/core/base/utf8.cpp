#include "backends/core/base/utf8.h"

#include <algorithm>
#include <array>
#include <bit>

namespace vidlang {

bool is_character(char32_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

void append_utf8(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    const unsigned tail = 1U + (character >= 0x800 ? 1 : 0) + (character >= 0x10000 ? 1 : 0);
    text += static_cast<char>((0xFF80U >> tail) | (character >> (6 * tail)));
    for (unsigned left = tail; left-- > 0;) {
        text += static_cast<char>(0x80U | ((character >> (6 * left)) & 0x3FU));
    }
}

std::optional<char32_t> take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) {
        return lead;
    }
    const auto tail = static_cast<std::size_t>(std::countl_one(lead) - 1);
    if (tail < 1 || tail > 3 || tail > text.size()) {
        return std::nullopt;
    }
    char32_t code = lead & (0x3FU >> tail);
    for (const char byte : text.substr(0, tail)) {
        if (!is_continuation_byte(byte)) {
            return std::nullopt;
        }
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    constexpr std::array<char32_t, 4> smallest_of_length{0, 0x80, 0x800, 0x10000};
    if (code < smallest_of_length[tail] || !is_character(code)) {
        return std::nullopt;
    }
    text.remove_prefix(tail);
    return code;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        if (!take_character(text)) {
            return false;
        }
    }
    return true;
}

std::size_t count_characters(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation_byte));
}

std::string ascii_lower(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

}  // namespace vidlang
