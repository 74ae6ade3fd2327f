#include "backends/core/base/text_encoding.h"

#include <algorithm>
#include <optional>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

struct WideLayout {
    std::size_t unit_bytes;
    bool big_endian;
};

/// Without a mark, UTF-16 shows by the zero half of its ASCII characters.
std::optional<WideLayout> unmarked_utf16(std::string_view head) {
    std::size_t even_zeros = 0;
    std::size_t odd_zeros = 0;
    for (std::size_t at = 0; at + 1 < head.size(); at += 2) {
        even_zeros += head[at] == 0 ? 1 : 0;
        odd_zeros += head[at + 1] == 0 ? 1 : 0;
    }
    const auto [fewer, more] = std::minmax(even_zeros, odd_zeros);
    if (more * 4 <= head.size() || fewer * 8 > more) {
        return std::nullopt;
    }
    return WideLayout{2, even_zeros > odd_zeros};
}

std::optional<WideLayout> wide_layout(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return WideLayout{4, bytes[0] == 0};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return WideLayout{2, bytes[0] == '\xFE'};
    }
    return unmarked_utf16(bytes.substr(0, sniffed_bytes));
}

std::string from_wide(std::string_view bytes, WideLayout layout) {
    const std::size_t count = bytes.size() / layout.unit_bytes;
    const auto unit = [&](std::size_t index) {
        char32_t code = 0;
        for (std::size_t n = 0; n < layout.unit_bytes; ++n) {
            const std::size_t at = index * layout.unit_bytes + (layout.big_endian ? n : layout.unit_bytes - 1 - n);
            code = code << 8U | static_cast<unsigned char>(bytes[at]);
        }
        return code;
    };
    std::string text;
    for (std::size_t index = 0; index < count; ++index) {
        char32_t code = unit(index);
        if (code >> 10U == 0x36 && index + 1 < count && unit(index + 1) >> 10U == 0x37) {
            code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(++index) & 0x3FFU));
        }
        append_utf8(text, is_character(code) ? code : U'\uFFFD');
    }
    return text;
}

std::string from_windows_1252(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        append_utf8(text, windows_1252_character(byte));
    }
    return text;
}

bool looks_binary(std::string_view text) {
    const std::string_view head = text.substr(0, sniffed_bytes);
    const auto controls = std::count_if(head.begin(), head.end(), [](char byte) {
        return static_cast<unsigned char>(byte) < 0x20 && (byte < '\t' || byte > '\r') && byte != '\x1A';
    });
    return text.find('\0') != std::string_view::npos || (controls > 2 && controls * 32 > std::ssize(head));
}

std::string with_plain_line_ends(std::string_view text) {
    while (text.starts_with(utf8_mark)) {
        text.remove_prefix(utf8_mark.size());
    }
    if (text.ends_with('\x1A')) {  // The end-of-file mark of DOS.
        text.remove_suffix(1);
    }
    std::string plain;
    plain.reserve(text.size());
    for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r')) {
        plain.append(text.substr(0, at)) += '\n';
        text.remove_prefix(at + (text.substr(at).starts_with("\r\n") ? 2 : 1));
    }
    return plain.append(text);
}

}  // namespace

char32_t windows_1252_character(char byte) {
    // Bytes 0x80 to 0x9F; all others equal their code point.
    constexpr std::u32string_view irregular = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(irregular.size() == 32);
    const auto code = static_cast<unsigned char>(byte);
    return code >= 0x80 && code < 0xA0 ? irregular[code - 0x80] : code;
}

DecodedText decode_text(std::string_view bytes) {
    DecodedText decoded;
    if (const auto layout = wide_layout(bytes)) {
        decoded = {from_wide(bytes, *layout), layout->unit_bytes == 2 ? TextEncoding::utf16 : TextEncoding::utf32};
    } else if (is_utf8(bytes)) {
        decoded = {std::string(bytes), TextEncoding::utf8};
    } else {
        bytes.remove_prefix(bytes.starts_with(utf8_mark) ? utf8_mark.size() : 0);
        decoded = {from_windows_1252(bytes), TextEncoding::windows_1252};
    }
    if (looks_binary(decoded.text)) {
        return {{}, TextEncoding::binary};
    }
    decoded.text = with_plain_line_ends(decoded.text);
    return decoded;
}

}  // namespace vidlang
