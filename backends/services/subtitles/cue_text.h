#pragma once

#include <string_view>
#include <vector>

#include "backends/core/timeline/text_spec.h"
#include "backends/services/subtitles/subtitle_format.h"

namespace vidlang {

/// A cue's text as it is shown. `<i>` and `<b>` become styles, other tags are dropped, and character references become
/// their characters. What only resembles a tag ("<3", "a<b and c>d") stays. SubStation's codes count in SRT alone.
/// Empty if nothing is visible.
std::vector<TextSpec::Run> styled_runs(std::string_view cue, SubtitleFormat format);

}  // namespace vidlang
