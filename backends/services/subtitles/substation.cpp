#include "backends/services/subtitles/substation.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "backends/core/base/utf8.h"
#include "backends/services/subtitles/cue_text.h"
#include "backends/services/subtitles/cue_times.h"

namespace vidlang {
namespace {

/// Where an event has its times and its text, which is always last and may hold commas.
struct EventFormat {
    std::size_t start = 1;
    std::size_t end = 2;
    std::size_t text = 9;
};

/// Takes what stands before the next `separator`, and the separator.
std::string_view take_up_to(std::string_view& text, char separator) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return without_padding(part);
}

EventFormat event_format(std::string_view names) {
    EventFormat format;
    for (std::size_t at = 0; !names.empty(); ++at) {
        const std::string name = ascii_lower(take_up_to(names, ','));
        format.start = name == "start" ? at : format.start;
        format.end = name == "end" ? at : format.end;
        format.text = name == "text" ? at : format.text;
    }
    return format;
}

void read_dialogue(std::string_view fields, const EventFormat& format, std::uint32_t line, CueSheet& sheet) {
    std::optional<Seconds> from;
    std::optional<Seconds> to;
    std::size_t at = 0;
    for (; at < format.text && fields.find(',') != std::string_view::npos; ++at) {
        const std::string_view field = take_up_to(fields, ',');
        from = at == format.start ? parse_cue_time(field) : from;
        to = at == format.end ? parse_cue_time(field) : to;
    }
    if (at < format.text) {
        sheet.problems.push_back({line, "this cue has too few fields", "the Format line above it names them"});
    } else if (!from || !to) {
        sheet.problems.push_back({line, "this cue's times cannot be read", "write them as 0:01:02.50"});
    } else if (*to < *from) {
        sheet.problems.push_back({line, "this cue ends before it starts", "a cue must end after it starts"});
    } else if (Cue cue = styled_cue(*from, *to, fields, SubtitleFormat::substation); *to > *from && !cue.runs.empty()) {
        sheet.cues.push_back(std::move(cue));
    }
}

}  // namespace

bool is_substation(std::string_view text) {
    std::string first;
    while (!text.empty() && (first.empty() || first.starts_with(';') || first.starts_with("```"))) {
        first = ascii_lower(take_up_to(text, '\n'));
    }
    return first == "[script info]" || first == "[events]" || first.starts_with("[v4") ||
           first.starts_with("dialogue:");
}

CueSheet parse_substation(std::string_view text) {
    CueSheet sheet;
    EventFormat format;
    bool in_events = false;
    std::uint32_t number = 0;
    while (!text.empty()) {
        std::string_view line = take_up_to(text, '\n');
        const std::string key = ascii_lower(take_up_to(line, ':'));
        ++number;
        if (key.starts_with('[')) {
            in_events = key == "[events]";
        } else if (key == "format" && in_events) {
            format = event_format(line);
        } else if (key == "dialogue") {
            read_dialogue(line, format, number, sheet);
        }
    }
    if (sheet.cues.empty() && sheet.problems.empty()) {
        sheet.problems.push_back({std::max(number, 1U), "the file ends here, with no Dialogue line that has words"});
    }
    return sheet;
}

}  // namespace vidlang
