#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "backends/services/subtitles/cue_times.h"
#include "backends/services/subtitles/subtitle_format.h"

namespace vidlang {

/// A line of a subtitle file that is not blank.
struct CueLine {
    enum class Role {
        words,
        timing,  ///< It holds a cue's times, or stands where they should be.
        label,   ///< The number or name of the cue that follows.
        aside,   ///< Part of a header, a note or a style sheet.
    };

    std::uint32_t number = 0;  ///< From 1.
    /// As it is shown, with any marks of direction.
    std::string_view text;
    /// Without those at its ends.
    std::string_view bare;
    std::optional<CueTimes> times;
    int blanks_before = 0;
    /// One of those has not even a space in it, which alone ends a cue in WebVTT.
    bool follows_empty_line = false;
    Role role = Role::words;

    bool starts_block() const { return blanks_before > 0; }
};

struct CueLines {
    SubtitleFormat format = SubtitleFormat::srt;
    std::vector<CueLine> lines;
};

/// Finds the format and what each line is for. The result points into `text`.
CueLines classify_lines(std::string_view text);

}  // namespace vidlang
