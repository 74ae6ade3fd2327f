#include "backends/services/subtitles/cue_lines.h"

#include <algorithm>
#include <span>
#include <string>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using LineRole = CueLine::Role;

std::string_view without_outer_spaces(std::string_view text) {
    // Files that were joined end to end have a byte-order mark in the middle.
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view pad : {" ", "\t", "\u00A0", "\uFEFF"}) {
            text.remove_prefix(text.starts_with(pad) ? pad.size() : 0);
            text.remove_suffix(text.ends_with(pad) ? pad.size() : 0);
        }
    }
    return text;
}

std::vector<CueLine> filled_lines(std::string_view text) {
    std::vector<CueLine> lines;
    int blanks = 2;
    int empties = 2;
    for (std::uint32_t number = 1; !text.empty(); ++number) {
        const std::string_view whole = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(whole.size() + 1, text.size()));
        const std::string_view bare = without_padding(whole);
        if (!bare.empty()) {
            lines.push_back({number, without_outer_spaces(whole), bare, parse_cue_times(bare), blanks, empties > 0});
        }
        blanks = bare.empty() ? blanks + 1 : 0;
        empties = bare.empty() ? empties + static_cast<int>(whole.empty()) : 0;
    }
    // Line ends that were converted twice put a blank line after every line.
    if (std::all_of(lines.begin(), lines.end(), [](const CueLine& line) { return line.starts_block(); })) {
        for (CueLine& line : lines) {
            line.follows_empty_line = --line.blanks_before > 0;
        }
    }
    return lines;
}

bool line_has(const CueLine& line, std::string_view part) {
    return line.bare.find(part) != std::string_view::npos;
}

bool starts_with_keyword(const CueLine& line, std::string_view keyword) {
    return line.bare.starts_with(keyword) &&
           (line.bare.size() == keyword.size() ||
            std::string_view(" \t:").find(line.bare[keyword.size()]) != std::string_view::npos);
}

bool starts_webvtt_aside(const CueLine& line) {
    return line.starts_block() && (starts_with_keyword(line, "NOTE") || line.bare == "STYLE" || line.bare == "REGION");
}

bool is_code_fence(const CueLine& line) {
    return line.bare.starts_with("```");
}

/// No words look like this.
bool is_surely_timing(const CueLine& line) {
    return line.times && line.times->is_precise && (line.times->rest.empty() || line_has(line, "-->"));
}

/// Times with a slip in them.
bool resembles_timing(const CueLine& line) {
    const std::size_t arrow = line.bare.find("->");
    return arrow != std::string_view::npos && line.bare.find(':') < arrow && line.bare.find_first_of("0123456789") <= 1;
}

/// By its header, however damaged, or else by times with dots beside what only WebVTT has.
SubtitleFormat format_of_lines(std::span<const CueLine> lines) {
    const auto first = std::find_if(lines.begin(), lines.end(), [](const CueLine& line) { return line.times; });
    const bool has_header = std::any_of(lines.begin(), first, [](const CueLine& line) {
        std::string letters = ascii_lower(line.bare);
        std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
        return letters.starts_with("webvt") || letters.starts_with("vtt") || letters.starts_with("ebvtt");
    });
    const auto is_named_cue = [](const CueLine& name, const CueLine& next) {
        return name.starts_block() && !name.times && !is_cue_number(name.bare) && !next.starts_block() &&
               is_surely_timing(next);
    };
    const bool has_dots = first != lines.end() && first->bare.find('.') < first->bare.find('>') &&
                          first->bare.find(',') > first->bare.find('>');
    const bool looks_like_it = has_dots && (std::any_of(lines.begin(), lines.end(), starts_webvtt_aside) ||
                                            std::adjacent_find(first, lines.end(), is_named_cue) != lines.end());
    return has_header || looks_like_it ? SubtitleFormat::webvtt : SubtitleFormat::srt;
}

class LineClassifier {
public:
    LineClassifier(std::span<CueLine> lines, SubtitleFormat format)
        : lines_(lines), is_web_(format == SubtitleFormat::webvtt) {
        const auto first = std::find_if(lines.begin(), lines.end(), [](const CueLine& line) { return line.times; });
        is_numbered_ = first != lines.begin() && first != lines.end() && is_cue_number(std::prev(first)->bare);
        has_sure_timings_ = std::any_of(lines.begin(), lines.end(), is_surely_timing);
        is_fenced_ = std::any_of(lines.begin(), first, is_code_fence);
    }

    void run() {
        for (std::size_t at = 0; at < lines_.size(); ++at) {
            if (is_aside(at)) {
                lines_[at].role = LineRole::aside;
            } else if (is_timing(at)) {
                lines_[at].role = LineRole::timing;
                if (at > 0 && lines_[at - 1].role == LineRole::words && is_label(at - 1)) {
                    lines_[at - 1].role = LineRole::label;
                }
            }
        }
    }

private:
    bool follows(std::size_t at, LineRole role) const { return at > 0 && lines_[at - 1].role == role; }
    /// Whatever it looks like, the line right under a cue's times is its words.
    bool is_first_words(std::size_t at) const {
        return follows(at, LineRole::timing) && !lines_[at].starts_block() &&
               (!lines_[at - 1].times || lines_[at - 1].times->rest.empty() || !is_numbered_);
    }

    bool is_aside(std::size_t at) const {
        const CueLine& line = lines_[at];
        if (is_fenced_ && is_code_fence(line)) {
            return true;
        }
        if (!is_web_ || is_surely_timing(line) || is_first_words(at)) {
            return false;
        }
        const bool may_start_cue = line.times && !has_sure_timings_ && line_has(line, "-->");
        return starts_webvtt_aside(line) || starts_with_keyword(line, "WEBVTT") ||
               (follows(at, LineRole::aside) && !line.starts_block() && !may_start_cue);
    }

    bool is_timing(std::size_t at) const {
        const CueLine& line = lines_[at];
        if (is_surely_timing(line)) {
            return true;
        }
        const bool follows_number =
            follows(at, LineRole::words) && is_cue_number(lines_[at - 1].bare) && !is_first_words(at - 1);
        if (!line.times && !resembles_timing(line)) {
            return !is_web_ && follows_number && stands_for_times(at);
        }
        const bool has_arrow = line_has(line, "-->");
        if ((follows_number && (has_arrow || lines_[at - 1].starts_block())) ||
            (line.starts_block() && (has_arrow || !is_numbered_ || !has_sure_timings_))) {
            return true;
        }
        // Among a cue's lines, "9:00 → 17:00" is words.
        const bool follows_name = is_web_ && follows(at, LineRole::words) && lines_[at - 1].starts_block();
        const bool is_like_the_others = line.times ? !has_sure_timings_ && line.times->rest.empty()
                                                   : std::count(line.bare.begin(), line.bare.end(), ':') > 2;
        return has_arrow && (follows_name || is_like_the_others) && !(line.times && is_first_words(at));
    }

    /// A line under a block's number is meant as times, unless that number is more likely part of a cue's words.
    bool stands_for_times(std::size_t at) const {
        const CueLine& number = lines_[at - 1];
        const bool is_short = number.bare.size() < 4 || line_has(lines_[at], ":");
        return number.starts_block() && !lines_[at].starts_block() && !is_cue_number(lines_[at].bare) && is_short;
    }

    /// For a line that has times under it.
    bool is_label(std::size_t at) const {
        const CueLine& line = lines_[at];
        const bool touches_times = !lines_[at + 1].starts_block();
        if (is_cue_number(line.bare)) {
            return line.starts_block() || (touches_times && is_numbered_);
        }
        const bool has_digit = line.bare.find_first_of("0123456789") != std::string_view::npos;
        return line.starts_block() && touches_times && (is_web_ || (has_digit && !follows(at, LineRole::timing)));
    }

    std::span<CueLine> lines_;
    bool is_web_;
    bool is_numbered_ = false;
    bool has_sure_timings_ = false;
    /// The cues are in a Markdown code block, as chat programs give them.
    bool is_fenced_ = false;
};

}  // namespace

CueLines classify_lines(std::string_view text) {
    std::vector<CueLine> lines = filled_lines(text);
    const SubtitleFormat format = format_of_lines(lines);
    LineClassifier(lines, format).run();
    return {format, std::move(lines)};
}

}  // namespace vidlang
