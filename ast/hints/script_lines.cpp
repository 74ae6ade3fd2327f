#include "ast/hints/script_lines.h"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "ast/hints/table/pattern.h"

namespace vidlang {
namespace {

/// A `#` that starts a colour, or stands in single quotes or after `//`, was not meant to start a comment.
std::size_t meant_comment_start(std::string_view line) {
    static const Pattern colour(R"~(^#(?:[[:xdigit:]]{3,4}|[[:xdigit:]]{6}|[[:xdigit:]]{8})\b)~");
    const std::size_t start = line.size() > longest_rewritten_line ? line.size() : comment_start(line);
    if (start == line.size() || start == 0) {
        return start;
    }
    static const Pattern open_quote(R"~(^(?:[^'"]|<string>|'[^']*')*+')~");
    return colour.find(line.substr(start)) || open_quote.find(line.substr(0, start)) ? line.size() : start;
}

/// In bytes. Code from a web page is often indented with no-break spaces.
std::size_t indent_of(std::string_view line) {
    constexpr std::string_view no_break_space = "\u00A0";
    std::size_t at = 0;
    while (at < line.size() && (line[at] == ' ' || line[at] == '\t' || line.substr(at).starts_with(no_break_space))) {
        at += line[at] == no_break_space[0] ? no_break_space.size() : 1;
    }
    return at;
}

ScriptLine split_line(const SourceFile& file, Span whole) {
    const std::string_view text = file.text(whole);
    const std::size_t indent = indent_of(text);
    const std::string_view rest = text.substr(indent);
    const std::string_view code = without_outer_spaces(rest.substr(0, meant_comment_start(rest)));
    const auto begin = static_cast<std::uint32_t>(whole.begin + indent);
    return {{whole.file, begin, static_cast<std::uint32_t>(begin + code.size())},
            whole,
            text.substr(0, indent),
            std::string(code),
            rest.substr(code.size())};
}

/// After a backslash, inside the brackets of `name(`, and before `.name(`.
bool runs_on(const ScriptLine& line, const ScriptLine& next) {
    if (line.code.empty() || next.code.empty() || !without_outer_spaces(line.comment).empty() ||
        line.code.size() + next.code.size() > longest_rewritten_line) {
        return false;
    }
    if (line.code.ends_with('\\')) {
        return true;
    }
    if (!next.code.starts_with('.') && std::string_view("([,").find(line.code.back()) == std::string_view::npos &&
        !next.code.starts_with(')') && !next.code.starts_with(']')) {
        return false;
    }
    static const Pattern open_call(R"~(\w(?!<round>)\()~");
    static const Pattern method(R"~(^\.<name>\()~");
    return open_call.find(line.code) || method.find(next.code);
}

void append_line(ScriptLine& line, const ScriptLine& next) {
    const bool touches = line.code.ends_with('(') || line.code.ends_with('[') ||
                         std::string_view(".)]").find(next.code.front()) != std::string_view::npos;
    line.code += (touches ? "" : " ") + next.code;
    line.span.end = next.span.end;
    line.whole.end = next.whole.end;
    line.comment = next.comment;
}

}  // namespace

std::string ScriptLine::text() const {
    return fmt::format("{}{}{}{}{}", indent, follows_block ? "} " : "", code, comment, closers);
}

std::vector<ScriptLine> script_lines(const SourceFile& file) {
    std::vector<ScriptLine> lines;
    for (std::uint32_t number = 1; number <= file.line_count(); ++number) {
        ScriptLine line = split_line(file, file.line(number));
        if (!lines.empty() && runs_on(lines.back(), line)) {
            append_line(lines.back(), line);
        } else {
            lines.push_back(std::move(line));
        }
    }
    return lines;
}

std::size_t close_indented_block(std::vector<ScriptLine>& lines, std::size_t header) {
    const std::string_view indent = lines[header].indent;
    std::size_t last = header;
    std::size_t next = header + 1;
    for (; next < lines.size() && (lines[next].code.empty() || lines[next].indent.size() > indent.size()); ++next) {
        last = lines[next].code.empty() ? last : next;
    }
    if (next < lines.size() && lines[next].indent == indent) {
        static const Pattern further_branch(R"~(^(?:else|elif)\b)~");
        if (further_branch.find(lines[next].code)) {
            lines[next].follows_block = true;
            return next;
        }
        if (lines[next].code == "done" || lines[next].code == "end" || lines[next].code == "fi") {
            lines[next].code = "}";
            return next;
        }
    }
    // An outer block is closed first, and its `}` comes last.
    lines[last].closers.insert(0, fmt::format("\n{}}}", indent));
    return last;
}

std::vector<std::string_view> words_in(std::string_view code) {
    const auto is_letter = [](unsigned char byte) { return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80; };
    std::vector<std::string_view> words;
    for (std::size_t begin = 0, at = 0; at <= code.size(); ++at) {
        if (at == code.size() || !is_letter(static_cast<unsigned char>(code[at]))) {
            if (at > begin) {
                words.push_back(code.substr(begin, at - begin));
            }
            begin = at + 1;
        }
    }
    return words;
}

std::set<std::string> names_given_by(std::string_view code) {
    static const Pattern names(R"~(^(?:[\w, ]+?(?: ?:= \[[\w, ]+\](?= \{)|(?= ?:?=(?!=)))|for \K[\w, ]+?(?= in )))~");
    const auto match = names.find(code);
    const std::vector<std::string_view> words = words_in(match ? std::string_view((*match)[0]) : "");
    return {words.begin(), words.end()};
}

}  // namespace vidlang
