#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "backends/core/metadata/timed_text.h"

namespace vidlang {

/// The words of a SubStation (ASS) dialogue, with bold and italic. Other codes and drawings are left out.
/// Empty if nothing is visible.
std::vector<TimedText::Run> substation_runs(std::string_view text);

enum class CueMarkup { subrip, webvtt };

/// A cue's text with tags for its styles. No word of it can be taken for a tag, or for the cue's end.
std::string marked_up(const TimedText& cue, CueMarkup markup);
/// A whole `.srt` or `.vtt` file.
std::string subtitle_file_text(const std::vector<TimedText>& cues, CueMarkup markup);

/// "01:02:03.450".
std::string clock_with_milliseconds(Seconds time, char point = '.');

/// Text from a file's header as UTF-8. A byte that is not is taken for Latin-1, and U+0000 is left out.
std::string as_utf8(std::string_view bytes);

}  // namespace vidlang
