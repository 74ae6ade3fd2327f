#include "backends/services/subtitles/character_references.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <map>

#include "backends/core/base/text_encoding.h"
#include "backends/core/base/utf8.h"
#include "backends/services/subtitles/named_references.h"

namespace vidlang {
namespace {

constexpr std::size_t longest_reference = 40;

std::optional<std::string> numbered_character(std::string_view digits, int base) {
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
    if (error != std::errc() || end != digits.data() + digits.size() || code == 0 || !is_character(code)) {
        return std::nullopt;
    }
    std::string text;
    // As in HTML, the numbers of the C1 controls mean the characters that Windows has there.
    append_utf8(text, code < 0x100 ? windows_1252_character(static_cast<char>(code)) : code);
    return text;
}

/// Takes what stands before the next `separator`, and the separator.
std::string_view take_field(std::string_view& text, char separator) {
    const std::string_view field = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(field.size() + 1, text.size()));
    return field;
}

std::optional<std::string> named_characters(std::string_view name) {
    static const auto code_points = [] {
        std::map<std::string_view, std::string_view> by_name;
        for (std::string_view rest = named_references; !rest.empty();) {
            const std::string_view key = take_field(rest, '=');
            by_name[key] = take_field(rest, ' ');
        }
        return by_name;
    }();
    const auto found = code_points.find(name);
    if (found == code_points.end()) {
        return std::nullopt;
    }
    std::string text;
    for (std::string_view rest = found->second; !rest.empty();) {
        text += numbered_character(take_field(rest, '+'), 16).value_or("");
    }
    return text;
}

}  // namespace

std::optional<std::string> take_character_reference(std::string_view& text, bool needs_semicolon) {
    if (!text.starts_with('&')) {
        return std::nullopt;
    }
    const bool is_number = text.starts_with("&#");
    std::string_view name = text.substr(is_number ? 2 : 1, longest_reference);
    name = name.substr(0, ascii_lower(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789"));
    const std::string_view rest = text.substr((is_number ? 2 : 1) + name.size());
    const bool is_closed = rest.starts_with(';');
    if (!is_closed && (needs_semicolon ||
                       (!is_number && bare_references.find(' ' + std::string(name) + ' ') == std::string_view::npos))) {
        return std::nullopt;
    }
    const bool is_hexadecimal = name.starts_with('x') || name.starts_with('X');
    auto characters = is_number ? numbered_character(name.substr(is_hexadecimal ? 1 : 0), is_hexadecimal ? 16 : 10)
                                : named_characters(name);
    if (characters) {
        text = rest.substr(is_closed ? 1 : 0);
    }
    return characters;
}

}  // namespace vidlang
