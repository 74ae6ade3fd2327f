#pragma once

#include <string>
#include <vector>

#include "ast/values/value.h"
#include "backends/services/subtitles/words.h"

namespace vidlang {

/// The segments, or the words, in the JSON of Whisper, WhisperX or whisper.cpp. Throws a DataError.
std::vector<TextRange> read_transcript(const Value& json, const std::string& file, bool as_words);

}  // namespace vidlang
