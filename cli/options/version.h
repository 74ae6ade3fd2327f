#pragma once

#include <string_view>

namespace vidlang {

/// Such as "0.1.0".
std::string_view program_version();

}  // namespace vidlang
