#pragma once

#include <string_view>

#include "backends/core/drawing/substation_script.h"
#include "backends/services/subtitles/cues.h"

namespace vidlang {

/// Whether the text starts as a SubStation (ASS or SSA) file does.
bool is_substation(std::string_view text);

/// The words and times of its Dialogue lines. Styles and positions are not read.
CueSheet parse_substation(std::string_view text);

struct SubstationSheet {
    SubstationScript script;
    std::optional<CueProblem> fault;  ///< The first line that cannot be read. Without one there is an event.
    bool is_empty = false;            ///< The fault is that it has no event.
    std::vector<CueProblem> warnings;
};

/// The file with its styles, for libass, which itself passes over a broken line without a word.
SubstationSheet check_substation(std::string_view text);

}  // namespace vidlang
