#pragma once

#include <string_view>
#include <vector>

#include "backends/services/subtitles/cues.h"
#include "backends/services/subtitles/subtitle_format.h"

namespace vidlang {

/// A cue's text as it is shown. `<i>`, `<b>` and colours become styles, other tags are dropped, and character
/// references become their characters. What only resembles a tag ("<3", "a<b and c>d") stays. SubStation's codes do not
/// count in WebVTT. Empty if nothing is visible.
std::vector<TextSpec::Run> styled_runs(std::string_view cue, SubtitleFormat format);

/// The same, with the karaoke times and the place in the text.
Cue styled_cue(Seconds from, Seconds to, std::string_view text, SubtitleFormat format);

}  // namespace vidlang
