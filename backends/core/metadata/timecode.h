#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "backends/core/base/rational.h"

namespace vidlang {

/// How many frames at `rate` lie between midnight and a SMPTE timecode such as "01:00:00:00", or "01:00:00;00" for
/// drop-frame. Nothing if the text is no timecode.
std::optional<std::int64_t> timecode_frames(std::string_view timecode, Rational rate);

/// The timecode that is `frames` after `start`, which counts at `rate`, as it reads at `new_rate`. It goes round at
/// midnight. Empty if `start` is no timecode, or the new rate can have none.
std::string moved_timecode(std::string_view start, Rational rate, std::int64_t frames, Rational new_rate);

}  // namespace vidlang
