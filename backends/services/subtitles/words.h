#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/services/subtitles/cues.h"

namespace vidlang {

struct TextRange {
    Seconds from;
    Seconds to;
    std::string text;
};

/// A word whose file may not say when it starts or ends.
struct LooseWord {
    std::optional<Seconds> from;
    std::optional<Seconds> to;
    std::string text;
};

/// A cue's text without its styles.
std::string plain_text(const Cue& cue);

/// The runs of `text` between spaces, each with the latest of `marks` before it as its start, if it is the first there.
std::vector<LooseWord> loose_words(std::string_view text, const std::vector<TimeMark>& marks = {});

/// Fills in the missing times of the words that are spoken from `from` to `to`, shared out by their lengths.
std::vector<TextRange> timed_words(std::vector<LooseWord> words, Seconds from, Seconds to);

}  // namespace vidlang
