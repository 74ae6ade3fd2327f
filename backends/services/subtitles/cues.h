#pragma once

#include <vector>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"
#include "backends/core/base/rational.h"
#include "backends/core/timeline/text_spec.h"

namespace vidlang {

inline constexpr std::size_t max_subtitle_bytes = std::size_t{8} << 20;
inline constexpr std::size_t max_cues_at_once = 20;

struct Cue {
    Seconds from;
    Seconds to;
    std::vector<TextSpec::Run> runs;
};

struct CueSheet {
    std::vector<Cue> cues;             ///< In the file's order.
    std::vector<Diagnostic> problems;  ///< One for each cue that was left out.
};

/// Reads SRT or WebVTT, whichever the text is.
CueSheet parse_cues(const SourceFile& file);

/// What is on screen when: cues in order of time that never overlap. Where the file's cues do, their lines are
/// stacked, the earliest on top. Throws a `limit` Fault.
std::vector<Cue> one_at_a_time(std::vector<Cue> cues);

}  // namespace vidlang
