#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vidlang {

struct SubtitleText {
    /// Valid UTF-8 whose lines end in "\n"; empty for binary data.
    std::string text;
    /// The code page that was guessed; empty if there was no need to guess.
    std::string guess;
};

/// Whether iconv knows this name, such as "windows-1251".
bool is_code_page(const std::string& name);

/// Unicode is recognised. Anything else is read as `code_page`, or else as the likeliest one.
SubtitleText decode_subtitles(std::string_view bytes, const std::optional<std::string>& code_page = std::nullopt);

}  // namespace vidlang
