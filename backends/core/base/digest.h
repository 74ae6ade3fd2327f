#pragma once

#include <string>
#include <string_view>

namespace vidlang {

/// 32 hex digits of a 128-bit hash that is the same on every machine.
std::string digest(std::string_view bytes);

}  // namespace vidlang
