#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "backends/core/base/geometry.h"

namespace vidlang {

/// A CSS colour name, "transparent", or `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`, in any letter case.
std::optional<Rgba> parse_colour(std::string_view text);

std::vector<std::string_view> colour_names();

}  // namespace vidlang
