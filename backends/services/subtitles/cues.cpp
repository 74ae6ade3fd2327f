#include "backends/services/subtitles/cues.h"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "backends/core/timeline/source.h"
#include "backends/services/subtitles/cue_text.h"
#include "backends/services/subtitles/cue_times.h"

namespace vidlang {
namespace {

/// A line that is not blank, without the space around it.
struct CueLine {
    Span span;
    std::string_view text;
    int blanks_before = 0;
    bool is_timing = false;  ///< It holds a cue's times, or stands where they should be.

    bool starts_block() const { return blanks_before > 0; }
    bool is_number() const { return text.find_first_not_of("0123456789") == std::string_view::npos; }
};

std::string_view without_padding(std::string_view text) {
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

std::vector<CueLine> filled_lines(const SourceFile& file) {
    std::vector<CueLine> lines;
    int blanks = 2;
    for (std::uint32_t number = 1; number <= file.line_count(); ++number) {
        const std::string_view text = without_padding(file.text(file.line(number)));
        if (!text.empty()) {
            lines.push_back({file.line(number), text, blanks});
        }
        blanks = text.empty() ? blanks + 1 : 0;
    }
    // Line ends that were converted twice put a blank line after every line.
    if (std::all_of(lines.begin(), lines.end(), [](const CueLine& line) { return line.starts_block(); })) {
        for (CueLine& line : lines) {
            --line.blanks_before;
        }
    }
    return lines;
}

bool resembles_timing(std::string_view text) {
    return text.find("->") != std::string_view::npos && text.find(':') < text.find("->") &&
           text.find_first_of("0123456789") <= 1;
}

void mark_timings(std::vector<CueLine>& lines, bool web) {
    for (std::size_t at = 0; at < lines.size(); ++at) {
        CueLine& line = lines[at];
        const bool follows_cue_number = !web && at > 0 && !line.starts_block() && !line.is_number() &&
                                        lines[at - 1].starts_block() && lines[at - 1].is_number();
        line.is_timing = follows_cue_number || resembles_timing(line.text) || parse_cue_times(line.text);
    }
}

/// `rest` starts with a line after a cue's times. Whether that line is the name or number of the next cue.
bool labels_next_cue(std::span<const CueLine> rest, bool web) {
    if (rest.size() < 2 || !rest[1].is_timing) {
        return false;
    }
    return rest[0].is_number() ? rest[0].starts_block() || !rest[1].starts_block()
                               : web && rest[0].starts_block() && !rest[1].starts_block();
}

std::string cue_body(std::span<const CueLine> rest, bool web) {
    std::string body;
    for (; !rest.empty() && !rest[0].is_timing && !labels_next_cue(rest, web); rest = rest.subspan(1)) {
        // In WebVTT, what follows a blank line is a note or a style. In SRT it can only be more text.
        if (web && rest[0].starts_block() && (!body.empty() || rest[0].text.starts_with("NOTE"))) {
            break;
        }
        body.append(rest[0].text) += '\n';
    }
    return body;
}

void read_cue(std::span<const CueLine> lines, bool web, CueSheet& sheet) {
    const std::optional<CueTimes> times = parse_cue_times(lines[0].text);
    if (!times) {
        sheet.problems.push_back(
            {Code::bad_cue, lines[0].span, "this cue's times cannot be read, so it is left out",
             web ? "write them as 00:01:02.500 --> 00:01:04.000" : "write them as 00:01:02,500 --> 00:01:04,000"});
    } else if (times->to <= times->from) {
        sheet.problems.push_back({Code::bad_cue, lines[0].span,
                                  fmt::format("this cue starts at {} and ends at {}, so it is left out",
                                              time_text(times->from), time_text(times->to)),
                                  "a cue must end after it starts"});
    } else if (auto runs = styled_runs(cue_body(lines.subspan(1), web)); !runs.empty()) {
        sheet.cues.push_back({times->from, times->to, std::move(runs)});
    }
}

Cue stacked(const std::vector<const Cue*>& showing, Seconds from, Seconds to) {
    Cue screen{from, to};
    for (const Cue* cue : showing) {
        if (!screen.runs.empty()) {
            screen.runs.back().text += '\n';
        }
        screen.runs.insert(screen.runs.end(), cue->runs.begin(), cue->runs.end());
    }
    return screen;
}

}  // namespace

CueSheet parse_cues(const SourceFile& file) {
    std::vector<CueLine> lines = filled_lines(file);
    const bool web = !lines.empty() && lines[0].text.starts_with("WEBVTT");
    mark_timings(lines, web);
    CueSheet sheet;
    for (std::size_t at = 0; at < lines.size(); ++at) {
        if (lines[at].is_timing) {
            read_cue(std::span(lines).subspan(at), web, sheet);
        }
    }
    return sheet;
}

std::vector<Cue> one_at_a_time(std::vector<Cue> cues) {
    std::stable_sort(cues.begin(), cues.end(), [](const Cue& a, const Cue& b) { return a.from < b.from; });
    std::vector<Cue> screens;
    std::vector<const Cue*> showing;
    auto next = cues.begin();
    for (Seconds now; next != cues.end() || !showing.empty();) {
        now = showing.empty() ? next->from : now;
        for (; next != cues.end() && next->from <= now; ++next) {
            showing.push_back(&*next);
        }
        if (showing.size() > max_cues_at_once) {
            throw Fault(FaultKind::limit, fmt::format("{} cues overlap at {}, over the limit of {}", showing.size(),
                                                      time_text(now), max_cues_at_once));
        }
        Seconds until = next != cues.end() ? next->from : showing[0]->to;
        for (const Cue* cue : showing) {
            until = std::min(until, cue->to);
        }
        screens.push_back(stacked(showing, now, until));
        now = until;
        std::erase_if(showing, [&](const Cue* cue) { return cue->to <= now; });
    }
    return screens;
}

}  // namespace vidlang
