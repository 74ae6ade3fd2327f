#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vidlang {

struct Match {
    std::size_t begin = 0;
    std::size_t end = 0;
    /// The whole match first. A group that took no part is empty.
    std::vector<std::string> groups;

    const std::string& operator[](std::size_t group) const { return groups.at(group); }
    /// `form` with `$0` to `$9` replaced by the groups.
    std::string filled(std::string_view form) const;
};

/// A PCRE2 expression over a line of a script. It may use these pieces:
///
/// | `<name>` `<number>` `<string>` | as in a script |
/// | `<round>` `<square>`           | a pair of brackets, with all that is in them |
/// | `<inner>`                      | any text whose brackets are paired |
/// | `<item>`                       | the same, up to a comma |
/// | `<atom>`, `<value>`            | an operand; operands with operators between them |
/// | `<options>`                    | any number of ` label: value` |
/// | `<start>`, `<end>`             | where a statement starts; where a call ends |
class Pattern {
public:
    explicit Pattern(std::string_view expression);

    /// The first match at or after `from` that does not start inside a string or a comment.
    std::optional<Match> find(std::string_view line, std::size_t from = 0) const;

private:
    struct Compiled;
    std::shared_ptr<const Compiled> compiled_;
};

/// Where the line's comment starts, or its length.
std::size_t comment_start(std::string_view line);

/// The parts of `text` between those of its commas that are outside strings and brackets, without outer spaces.
std::vector<std::string> comma_separated(std::string_view text);

std::string_view without_outer_spaces(std::string_view text);

}  // namespace vidlang
