#pragma once

#include <optional>
#include <string_view>

#include "backends/core/base/rational.h"

namespace vidlang {

/// How many frames at `rate` lie between midnight and a SMPTE timecode such as "01:00:00:00", or "01:00:00;00" for
/// drop-frame. Nothing if the text is no timecode.
std::optional<std::int64_t> timecode_frames(std::string_view timecode, Rational rate);

}  // namespace vidlang
