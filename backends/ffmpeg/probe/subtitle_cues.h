#pragma once

#include <map>
#include <vector>

#include "backends/core/timeline/source.h"

namespace vidlang::ffmpeg {

/// The cues of text subtitle streams by their index, on the file's own clock. One pass reads the whole file.
std::map<int, std::vector<TimedText>> read_cues(const Source& source, const std::vector<int>& streams);

}  // namespace vidlang::ffmpeg
