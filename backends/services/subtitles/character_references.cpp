#include "backends/services/subtitles/character_references.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <memory>

#include <cmark.h>

#include "backends/core/base/text_encoding.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t longest_reference = 40;

/// The names that HTML also takes without their semicolon.
constexpr std::string_view bare_references =
    " AElig AMP Aacute Acirc Agrave Aring Atilde Auml COPY Ccedil ETH Eacute Ecirc Egrave Euml GT Iacute Icirc Igrave "
    "Iuml LT Ntilde Oacute Ocirc Ograve Oslash Otilde Ouml QUOT REG THORN Uacute Ucirc Ugrave Uuml Yacute aacute "
    "acirc acute aelig agrave amp aring atilde auml brvbar ccedil cedil cent copy curren deg divide eacute ecirc "
    "egrave eth euml frac12 frac14 frac34 gt iacute icirc iexcl igrave iquest iuml laquo lt macr micro middot nbsp "
    "not ntilde oacute ocirc ograve ordf ordm oslash otilde ouml para plusmn pound quot raquo reg sect shy sup1 sup2 "
    "sup3 szlig thorn times uacute ucirc ugrave uml uuml yacute yen yuml ";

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

/// CommonMark has all of HTML's named references, so its parser looks them up. `name` is letters and digits alone.
std::optional<std::string> named_characters(std::string_view name) {
    const std::string reference = '&' + std::string(name) + ';';
    const std::unique_ptr<cmark_node, decltype(&cmark_node_free)> document(
        cmark_parse_document(reference.data(), reference.size(), CMARK_OPT_DEFAULT), cmark_node_free);
    // Each of these gives null for null.
    const char* text = cmark_node_get_literal(cmark_node_first_child(cmark_node_first_child(document.get())));
    return text != nullptr && text != reference ? std::optional<std::string>(text) : std::nullopt;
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
