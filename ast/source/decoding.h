#pragma once

#include <string>
#include <string_view>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"

namespace vidlang {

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

/// Decodes a script into `sources`. One that is too large or is not text is reported, and added as an empty file.
const SourceFile& decode_script(std::string name, std::string_view bytes, SourceSet& sources, Diagnostics& diagnostics);

}  // namespace vidlang
