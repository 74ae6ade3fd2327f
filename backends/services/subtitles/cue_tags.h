#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "backends/core/base/geometry.h"

namespace vidlang {

/// Bounds the search for a closing bracket, so that a cue full of "<" takes linear time.
inline constexpr std::size_t longest_tag = 500;

struct CueTag {
    std::string name;  ///< In small letters; empty for a time or a comment.
    bool opens = true;
    /// That of `<font color="red">`, or of WebVTT's `<c.red>`.
    std::optional<Rgba> colour;
};

/// Tells the tags of one cue from words in angle brackets.
class CueTags {
public:
    explicit CueTags(std::string_view cue);

    /// The tag that has `inside` between its brackets, or nothing if that is words.
    std::optional<CueTag> read(std::string_view inside, bool starts_line) const;

private:
    /// The names that have a closing tag somewhere in the cue.
    std::set<std::string> closed_;
};

}  // namespace vidlang
