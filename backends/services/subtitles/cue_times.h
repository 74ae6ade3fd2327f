#pragma once

#include <optional>
#include <string_view>

#include "backends/core/base/rational.h"

namespace vidlang {

struct CueTimes {
    Seconds from;
    Seconds to;
};

/// Reads "00:00:01,500 --> 00:00:03,000" and ignores any settings after it. Hours and the fraction may be left out,
/// and `.` or `:` may stand for `,`.
std::optional<CueTimes> parse_cue_times(std::string_view line);

}  // namespace vidlang
