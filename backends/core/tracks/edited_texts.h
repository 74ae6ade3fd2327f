#pragma once

#include <vector>

#include "backends/core/timeline/media.h"

namespace vidlang {

/// The cues of a subtitle stream on its own clock, in the order of their starts, and clipped to what the edits have
/// left. A cue stays one across a removal inside it. This may read a source, and throws Faults.
std::vector<TimedText> edited_cues(const Node& subtitles);

/// The same for the chapters, which never overlap. Empty if there are none.
std::vector<TimedText> edited_chapters(const Media& media);

}  // namespace vidlang
