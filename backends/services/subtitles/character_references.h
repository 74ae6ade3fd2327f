#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vidlang {

/// Takes `&eacute;`, `&#233;` or `&#xE9;` from the front of `text`, and gives what it stands for. Anything else is
/// left where it is. Without `needs_semicolon`, a number or one of HTML's oldest names may also just end.
std::optional<std::string> take_character_reference(std::string_view& text, bool needs_semicolon);

}  // namespace vidlang
