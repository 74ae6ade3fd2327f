#pragma once

#include <string>
#include <string_view>

namespace vidlang {

/// `value` as a script would write it, with its quotes.
std::string string_literal(std::string_view value);

}  // namespace vidlang
