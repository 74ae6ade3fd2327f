#pragma once

#include <string>
#include <string_view>

#include "backends/core/drawing/css_colours.h"

namespace vidlang {

/// What to tell someone whose text is not a colour.
std::string colour_hint(std::string_view text);

}  // namespace vidlang
