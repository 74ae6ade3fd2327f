#include "ast/dump/label_lines.h"

#include <algorithm>

#include "ast/source/diagnostic_output.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t box_bytes = 72;
constexpr std::size_t box_lines = 24;

/// After a space or a comma if there is one, and never inside a character.
std::size_t wrapping_point(std::string_view line) {
    if (line.size() <= box_bytes) {
        return line.size();
    }
    std::size_t point = line.find_last_of(" ,", box_bytes - 1) + 1;
    if (point < box_bytes / 2) {
        for (point = box_bytes; is_continuation_byte(line[point]); --point) {
        }
    }
    return point;
}

}  // namespace

std::vector<std::string> label_lines(std::string_view text) {
    std::vector<std::string> lines;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        lines.push_back(printable(line));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return lines;
}

std::vector<std::string> boxed_lines(std::string_view text) {
    std::vector<std::string> lines;
    for (const std::string& whole : label_lines(text)) {
        for (std::string_view rest = whole; !rest.empty(); rest.remove_prefix(lines.back().size())) {
            if (lines.size() == box_lines) {
                lines.emplace_back("…");
                return lines;
            }
            lines.emplace_back(rest.substr(0, wrapping_point(rest)));
        }
    }
    return lines;
}

}  // namespace vidlang
