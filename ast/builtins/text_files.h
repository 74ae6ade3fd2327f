#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ast/builtins/invocation.h"
#include "backends/services/subtitles/cues.h"

// What the commands that read subtitles and data share.

namespace vidlang {

struct TextFileKind {
    const char* name;
    std::size_t most_bytes;
    /// For a file that is not text.
    Code code;
    /// It may be empty, and a code fence in it is text.
    bool is_plain_lines = false;
};

inline constexpr TextFileKind subtitle_file{"subtitles", max_subtitle_bytes, Code::bad_subtitles};

Parameter encoding_option();

/// The file of the argument `path`, as UTF-8 whose lines end in "\n". It follows `encoding:`, and warns of a guess.
std::string read_text_file(const Invocation& call, const TextFileKind& kind);

/// The cues in that file's text. Those that cannot be read are reported at their lines.
std::vector<Cue> cues_in(const Invocation& call, std::string text, CueSheet (*parse)(std::string_view));

/// The same for an ASS file with its styles, where a line that cannot be read is an error.
SubstationScript substation_in(const Invocation& call, std::string text);

/// Ends the command if the path would be written, but not where it seems to point.
void refuse_foreign_path(const Invocation& call, const std::string& path);

}  // namespace vidlang
