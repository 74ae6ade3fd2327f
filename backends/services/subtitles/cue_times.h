#pragma once

#include <optional>
#include <string_view>

#include "backends/core/base/rational.h"

namespace vidlang {

struct CueTimes {
    Seconds from;
    Seconds to;
    /// What follows the times on their line: settings, or words.
    std::string_view rest;
    /// Both times have a fraction, which times of day in a cue's words do not.
    bool is_precise = false;
};

/// Reads "00:00:01,500 --> 00:00:03,000" from the start of a line. Hours and the fraction may be left out, `.` or `:`
/// may stand for `,`, and the cue's number may come first.
std::optional<CueTimes> parse_cue_times(std::string_view line);

/// Reads one such time, which must be all of `text`.
std::optional<Seconds> parse_cue_time(std::string_view text);

/// Whether the line is a cue's number alone: "2", "2.", "#2".
bool is_cue_number(std::string_view line);

/// Without the spaces and invisible marks at both ends.
std::string_view without_padding(std::string_view text);

}  // namespace vidlang
