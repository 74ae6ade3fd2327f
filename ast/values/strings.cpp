#include "ast/values/strings.h"

#include <algorithm>
#include <set>

#include <utf8proc.h>

#include "ast/source/name_forms.h"
#include "backends/core/base/string_literal.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t longest_file_name = 200;
constexpr std::size_t longest_quoted_text = 60;

char32_t take_any_character(std::string_view& text) {
    return take_character(text).value_or(U'\uFFFD');
}

utf8proc_category_t category_of(char32_t character) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(character));
}

/// At most `most` bytes, and only whole characters.
std::string_view start_of_text(std::string_view text, std::size_t most) {
    while (most > 0 && most < text.size() && is_continuation_byte(text[most])) {
        --most;
    }
    return text.substr(0, most);
}

/// Windows keeps these for devices, with any extension.
bool is_device_name(std::string_view name) {
    const std::string stem = ascii_lower(stripped(name.substr(0, name.find('.'))));
    const bool is_port =
        stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem[3] >= '0' && stem[3] <= '9';
    return is_port || stem == "con" || stem == "prn" || stem == "aux" || stem == "nul";
}

/// 0 for one that is dropped.
char32_t character_in_file_name(char32_t character) {
    if (is_space(character)) {
        return ' ';
    }
    if (character == '{' || character == '}') {
        return character == '{' ? '(' : ')';
    }
    if (std::u32string_view(U"/\\:*?\"<>|").find(character) != std::u32string_view::npos) {
        return '_';
    }
    // The joiners spell Persian and Indic words, and emoji. Marks of direction could disguise an extension.
    const bool is_joiner = character == U'\u200C' || character == U'\u200D';
    const utf8proc_category_t category = category_of(character);
    return category == UTF8PROC_CATEGORY_CC || (category == UTF8PROC_CATEGORY_CF && !is_joiner) ? 0 : character;
}

}  // namespace

std::string upper_case(std::string_view text) {
    std::string upper;
    while (!text.empty()) {
        if (const char32_t character = take_any_character(text); character == U'ß') {
            upper += "SS";
        } else {
            append_utf8(upper, utf8proc_toupper(static_cast<utf8proc_int32_t>(character)));
        }
    }
    return upper;
}

std::string lower_case(std::string_view text) {
    std::string lower;
    for (char32_t before = ' '; !text.empty();) {
        const char32_t character = take_any_character(text);
        std::string_view ahead = text;
        const bool is_final_sigma =
            character == U'Σ' && is_letter(before) && (ahead.empty() || !is_letter(take_any_character(ahead)));
        append_utf8(lower, is_final_sigma ? U'ς' : utf8proc_tolower(static_cast<utf8proc_int32_t>(character)));
        before = character;
    }
    return lower;
}

bool is_letter(char32_t character) {
    return category_of(character) >= UTF8PROC_CATEGORY_LU && category_of(character) <= UTF8PROC_CATEGORY_MC;
}

bool is_space(char32_t character) {
    const utf8proc_category_t category = category_of(character);
    return (character >= '\t' && character <= '\r') || character == U'\u200B' || character == U'\uFEFF' ||
           (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

std::string_view stripped(std::string_view text, std::string_view also) {
    std::set<char32_t> unwanted;
    while (!also.empty()) {
        unwanted.insert(take_any_character(also));
    }
    std::size_t begin = text.size();
    std::size_t end = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t at = text.size() - rest.size();
        if (const char32_t character = take_any_character(rest);
            !is_space(character) && !unwanted.contains(character)) {
            begin = std::min(begin, at);
            end = text.size() - rest.size();
        }
    }
    return end == 0 ? std::string_view() : text.substr(begin, end - begin);
}

std::string safe_file_name(std::string_view text) {
    std::string name;
    while (!text.empty()) {
        const char32_t character = character_in_file_name(take_any_character(text));
        if (character != 0 && (character != ' ' || !name.ends_with(' '))) {
            append_utf8(name, character);
        }
    }
    // At the start, a dot hides a file, a dash makes it an option and ~ a home folder. Windows drops dots at the end.
    name = plain_form(name.erase(0, name.find_first_not_of(" .-~")));
    name.resize(start_of_text(name, longest_file_name).size());
    name.erase(name.find_last_not_of(" .") + 1);
    if (name.empty()) {
        return "untitled";
    }
    return is_device_name(name) ? '_' + name : name;
}

std::string short_literal(std::string_view text) {
    const std::string_view start = start_of_text(text, longest_quoted_text);
    return string_literal(std::string(start) + (start.size() < text.size() ? "…" : ""));
}

}  // namespace vidlang
