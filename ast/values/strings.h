#pragma once

#include <string>
#include <string_view>

// Work on UTF-8 text, which does not depend on the locale.

namespace vidlang {

std::string upper_case(std::string_view text);
std::string lower_case(std::string_view text);
/// Of any script, with the marks that belong to letters.
bool is_letter(char32_t character);
/// Any kind of space or line break.
bool is_space(char32_t character);

/// Without spaces, and any of the characters `also`, at both ends.
std::string_view stripped(std::string_view text, std::string_view also = {});

/// Any text as the name of one file, on Linux, macOS and Windows, with room for an extension and with no braces.
std::string safe_file_name(std::string_view text);

/// A literal of the start of `text`, for a message.
std::string short_literal(std::string_view text);

}  // namespace vidlang
