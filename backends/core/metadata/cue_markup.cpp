#include "backends/core/metadata/cue_markup.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

/// Shows nothing, and keeps the characters around it from being read as one sign.
constexpr std::string_view word_joiner = "\u2060";

struct SubstationStyle {
    bool bold = false;
    bool italic = false;
    bool is_drawing = false;

    /// `codes` is what stands between braces.
    void follow(std::string_view codes) {
        for (std::size_t at = codes.find('\\'); at != std::string_view::npos; at = codes.find('\\')) {
            codes.remove_prefix(at + 1);
            const std::string_view code = codes.substr(0, codes.find('\\'));
            if (code.starts_with('r')) {
                bold = italic = false;
            } else if (!code.empty() && code.find_first_not_of("0123456789", 1) == std::string_view::npos) {
                const bool is_on = code.size() > 1 && code[1] != '0';
                bold = code[0] == 'b' ? is_on : bold;
                italic = code[0] == 'i' ? is_on : italic;
                is_drawing = code[0] == 'p' ? is_on : is_drawing;
            }
        }
    }
};

/// Removes one byte or one escape from `text`, and gives what it shows.
std::string_view take_shown(std::string_view& text) {
    const char escaped = text.size() > 1 && text[0] == '\\' ? text[1] : ' ';
    const bool is_escape = std::string_view("Nnh{}\\").find(escaped) != std::string_view::npos;
    const std::string_view shown = text.substr(is_escape ? 1 : 0, 1);
    text.remove_prefix(is_escape ? 2 : 1);
    if (escaped == 'N' || escaped == 'n') {
        return "\n";
    }
    return escaped == 'h' ? "\u00a0" : shown;
}

/// `rest` is what follows the letter in its cue.
void append_escaped(std::string& text, char letter, std::string_view rest, CueMarkup markup) {
    if (markup == CueMarkup::webvtt && (letter == '&' || letter == '<' || letter == '>')) {
        text += letter == '&' ? "&amp;" : fmt::format("&{}t;", letter == '<' ? 'l' : 'g');
        return;
    }
    text += letter;
    const auto starts_with_one_of = [&](std::string_view letters) { return rest.find_first_of(letters) == 0; };
    const bool opens_tag = letter == '<' && !starts_with_one_of(" 0123456789=") && rest.find('>') < rest.find('\n');
    const bool opens_code = (letter == '{' && rest.starts_with('\\')) || (letter == '\\' && starts_with_one_of("Nnh"));
    if (markup == CueMarkup::subrip && (opens_tag || opens_code || (letter == '-' && rest.starts_with("->")))) {
        text += word_joiner;
    }
}

}  // namespace

std::vector<TimedText::Run> substation_runs(std::string_view text) {
    const std::string whole = as_utf8(text);
    text = whole;
    std::vector<TimedText::Run> runs;
    SubstationStyle style;
    bool is_visible = false;
    while (!text.empty()) {
        if (const std::size_t end = text.starts_with("{\\") ? text.find('}') : 0; end != 0 && end < text.size()) {
            style.follow(text.substr(0, end));
            text.remove_prefix(end + 1);
        } else if (const std::string_view shown = take_shown(text); !style.is_drawing && shown != "\r") {
            if (runs.empty() || runs.back().bold != style.bold || runs.back().italic != style.italic) {
                runs.push_back({"", style.bold, style.italic});
            }
            runs.back().text += shown;
            is_visible = is_visible || (shown != " " && shown != "\n");
        }
    }
    return is_visible ? runs : std::vector<TimedText::Run>();
}

std::string marked_up(const TimedText& cue, CueMarkup markup) {
    const std::string plain = cue.plain();
    std::string_view rest = plain;
    std::string text;
    bool is_line_blank = true;
    for (const TimedText::Run& run : cue.runs) {
        text += fmt::format("{}{}", run.bold ? "<b>" : "", run.italic ? "<i>" : "");
        for (const char letter : run.text) {
            rest.remove_prefix(1);
            // An empty line would end the cue.
            const bool is_last = rest.find_first_not_of(" \t\r\n") == std::string_view::npos;
            if (letter != '\r' && (letter != '\n' || (!is_line_blank && !is_last))) {
                append_escaped(text, letter, rest, markup);
                is_line_blank = letter == '\n' || (is_line_blank && (letter == ' ' || letter == '\t'));
            }
        }
        text += fmt::format("{}{}", run.italic ? "</i>" : "", run.bold ? "</b>" : "");
    }
    return text;
}

std::string subtitle_file_text(const std::vector<TimedText>& cues, CueMarkup markup) {
    const bool is_subrip = markup == CueMarkup::subrip;
    const char point = is_subrip ? ',' : '.';
    std::string text = is_subrip ? "" : "WEBVTT\n\n";
    int number = 0;
    for (const TimedText& cue : cues) {
        text += is_subrip ? fmt::format("{}\n", ++number) : "";
        text += fmt::format("{} --> {}\n{}\n\n", clock_with_milliseconds(cue.from, point),
                            clock_with_milliseconds(cue.to, point), marked_up(cue, markup));
    }
    return text;
}

std::string clock_with_milliseconds(Seconds time, char point) {
    const std::int64_t count = (time * 1000).round();
    return fmt::format("{:02}:{:02}:{:02}{}{:03}", count / 3'600'000, count / 60'000 % 60, count / 1000 % 60, point,
                       count % 1000);
}

std::string as_utf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        std::string_view rest = bytes;
        const std::optional<char32_t> character = take_character(rest);
        if (bytes.front() != '\0') {
            append_utf8(text, character.value_or(static_cast<unsigned char>(bytes.front())));
        }
        bytes = character ? rest : bytes.substr(1);
    }
    return text;
}

}  // namespace vidlang
