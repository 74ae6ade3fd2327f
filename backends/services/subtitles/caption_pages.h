#pragma once

#include <vector>

#include "backends/services/subtitles/words.h"

namespace vidlang {

/// Whether these are single words, and not phrases.
bool are_single_words(const std::vector<TextRange>& ranges);

/// Shows the words of the ranges `most_words` at a time, with the spoken one in `highlight`. A page also ends with a
/// sentence, and before a long pause. The cues are in order and do not overlap.
std::vector<Cue> caption_pages(std::vector<TextRange> ranges, std::size_t most_words, Rgba highlight);

}  // namespace vidlang
