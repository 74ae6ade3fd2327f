#pragma once

#include <map>
#include <string_view>

#include "backends/services/subtitles/cues.h"

namespace vidlang {

/// The values of the settings that follow a cue's times, by name.
using CueSettings = std::map<std::string_view, std::string_view>;

/// Follows WebVTT's `line`, `position`, `size` and `align`. A value that cannot be read is ignored.
CuePlace place_by_settings(const CueSettings& settings, CuePlace place);

}  // namespace vidlang
