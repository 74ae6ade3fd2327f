#pragma once

#include <string>
#include <string_view>

namespace vidlang {

/// How much of a file's start shows what it is.
inline constexpr std::size_t sniffed_bytes = 4096;

enum class TextEncoding {
    utf8,
    utf16,
    utf32,
    windows_1252,  ///< A guess: the bytes are not Unicode, and may be in any legacy code page.
    binary,        ///< Not text at all. The decoded text is empty.
};

struct DecodedText {
    /// Valid UTF-8 with no byte-order mark, whose lines end in "\n".
    std::string text;
    TextEncoding encoding = TextEncoding::utf8;
};

/// Reads a text file as editors save it: with or without a byte-order mark, with LF, CRLF or CR.
DecodedText decode_text(std::string_view bytes);

/// U+FFFD for the five bytes that the code page lacks.
char32_t windows_1252_character(char byte);

}  // namespace vidlang
