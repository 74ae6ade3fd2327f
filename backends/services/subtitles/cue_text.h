#pragma once

#include <string_view>
#include <vector>

#include "backends/core/timeline/text_spec.h"

namespace vidlang {

/// A cue's text as it is shown. `<i>` and `<b>` become styles, the other tags of SRT and WebVTT are dropped, and
/// entities become their characters. What only resembles a tag ("<3", "a < b") stays. Empty if nothing is visible.
std::vector<TextSpec::Run> styled_runs(std::string_view cue);

}  // namespace vidlang
