#pragma once

#include <string_view>

#include "backends/services/subtitles/cues.h"

namespace vidlang {

/// Whether the text starts as a SubStation (ASS or SSA) file does.
bool is_substation(std::string_view text);

/// The words and times of its Dialogue lines. Styles and positions are not read.
CueSheet parse_substation(std::string_view text);

}  // namespace vidlang
