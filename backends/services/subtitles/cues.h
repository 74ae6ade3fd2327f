#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/base/rational.h"
#include "backends/core/timeline/text_spec.h"

namespace vidlang {

inline constexpr std::size_t max_subtitle_bytes = std::size_t{8} << 20;

/// A karaoke time: the words from this byte of the cue's text on start then.
struct TimeMark {
    std::size_t offset = 0;
    Seconds time;
};

/// Where a file puts a cue. `across` and `down` are as in `Placement`.
struct CuePlace {
    Align horizontal = Align::middle;
    Align vertical = Align::end;
    std::optional<double> across;
    std::optional<double> down;
    friend auto operator<=>(const CuePlace&, const CuePlace&) = default;
};

struct Cue {
    Seconds from;
    Seconds to;
    std::vector<TextSpec::Run> runs;
    std::vector<TimeMark> marks;
    CuePlace place;
};

/// Why a part of a file is left out.
struct CueProblem {
    std::uint32_t line = 0;  ///< From 1.
    std::string cause;
    std::string hint;
};

struct CueSheet {
    std::vector<Cue> cues;             ///< In the file's order.
    std::vector<CueProblem> problems;  ///< Without cues there is at least one.
};

/// Reads SRT or WebVTT, whichever the text is. It is UTF-8 whose lines end in "\n".
CueSheet parse_cues(std::string_view text);

}  // namespace vidlang
