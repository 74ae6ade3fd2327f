#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "backends/core/base/geometry.h"

namespace vidlang {

/// A CSS colour name, "transparent", or `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`, in any letter case.
std::optional<Rgba> parse_colour(std::string_view text);

/// What to tell someone whose text is not a colour.
std::string colour_hint(std::string_view text);

}  // namespace vidlang
