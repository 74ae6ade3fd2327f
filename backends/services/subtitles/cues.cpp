#include "backends/services/subtitles/cues.h"

#include <algorithm>
#include <array>
#include <span>

#include <fmt/format.h>

#include "backends/core/timeline/source.h"
#include "backends/services/subtitles/cue_lines.h"
#include "backends/services/subtitles/cue_settings.h"
#include "backends/services/subtitles/cue_text.h"

namespace vidlang {
namespace {

/// Those of WebVTT, of its drafts, and SubRip's box.
constexpr auto setting_names =
    std::to_array<std::string_view>({"align", "line", "position", "size", "vertical", "region", "A", "L", "T", "S", "D",
                                     "X1", "X2", "Y1", "Y2", "x1", "x2", "y1", "y2"});

std::string_view take_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text.remove_prefix(std::min(text.find_first_not_of(" \t", word.size()), text.size()));
    return word;
}

bool take_setting(std::string_view& text, SubtitleFormat format, CueSettings& settings) {
    std::string_view ahead = text;
    const std::string_view word = take_word(ahead);
    const std::string_view name = word.substr(0, word.find(':'));
    if (name.empty() || name == word) {
        return false;
    }
    const bool is_known = std::find(setting_names.begin(), setting_names.end(), name) != setting_names.end();
    const bool has_value = word.size() > name.size() + 1;
    // WebVTT ignores a setting that it does not know.
    const bool is_unknown_setting = format == SubtitleFormat::webvtt &&
                                    name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") == std::string_view::npos &&
                                    word.find("://") == std::string_view::npos;
    // "A: hello" is a speaker, but "align: start" is a setting.
    if (has_value ? !is_known && !is_unknown_setting : !is_known || name.size() == 1) {
        return false;
    }
    settings[name] = has_value ? word.substr(name.size() + 1) : take_word(ahead);
    text = ahead;
    return true;
}

/// `lines` starts with the cue's times.
Cue timed_cue(std::span<const CueLine> lines, SubtitleFormat format, CueSheet& sheet) {
    const CueTimes& times = *lines[0].times;
    std::string_view beside = times.rest;
    CueSettings settings;
    while (take_setting(beside, format, settings)) {
    }
    std::string body(beside);
    for (const CueLine& line : lines.subspan(1)) {
        if (line.role != CueLine::Role::words) {
            break;
        }
        // In SRT, what follows a blank line can only be more words.
        if (format == SubtitleFormat::webvtt && line.follows_empty_line && !body.empty()) {
            sheet.problems.push_back({line.number, "this text belongs to no cue",
                                      "in WebVTT an empty line ends a cue, and a comment starts with NOTE"});
            break;
        }
        body.append("\n").append(line.text);
    }
    Cue cue = styled_cue(times.from, times.to, body, format);
    cue.place = place_by_settings(settings, cue.place);
    return cue;
}

std::string times_hint(SubtitleFormat format) {
    return fmt::format("write them as 00:01:02{0}500 --> 00:01:04{0}000", format == SubtitleFormat::webvtt ? '.' : ',');
}

void read_cue(std::span<const CueLine> lines, SubtitleFormat format, CueSheet& sheet) {
    const CueLine& timing = lines[0];
    const std::optional<CueTimes>& times = timing.times;
    if (!times) {
        const bool counts_frames = std::count(timing.bare.begin(), timing.bare.end(), ':') == 6;
        sheet.problems.push_back(
            {timing.number, "this cue's times cannot be read",
             (counts_frames ? "they seem to count frames, whose rate is unknown; " : "") + times_hint(format)});
    } else if (times->to <= times->from) {
        sheet.problems.push_back(
            {timing.number,
             fmt::format("this cue starts at {} and ends at {}", time_text(times->from), time_text(times->to)),
             "a cue must end after it starts"});
    } else if (Cue cue = timed_cue(lines, format, sheet); !cue.runs.empty()) {
        sheet.cues.push_back(std::move(cue));
    }
}

/// The format that a file's first words belong to, or null.
const char* other_format(std::string_view line) {
    constexpr auto by_start = std::to_array<std::pair<std::string_view, const char*>>(
        {{"<?xml", "XML"}, {"<tt", "TTML"}, {"<SAMI", "SAMI"}, {"Scenarist_SCC", "Scenarist (SCC)"}, {"{\"", "JSON"}});
    const auto* found = std::find_if(by_start.begin(), by_start.end(),
                                     [&](const auto& entry) { return line.starts_with(entry.first); });
    return found == by_start.end() ? nullptr : found->second;
}

/// For a file that has no cue, and no line that was taken for a bad one.
CueProblem why_no_cues(const CueLines& file) {
    const auto first_with = [&](CueLine::Role role) {
        return std::find_if(file.lines.begin(), file.lines.end(),
                            [&](const CueLine& line) { return line.role == role; });
    };
    if (const auto timing = first_with(CueLine::Role::timing); timing != file.lines.end()) {
        return {timing->number, "this cue has no words", "a cue's words go on the lines under its times"};
    }
    const auto words = first_with(CueLine::Role::words);
    if (words == file.lines.end()) {
        return {file.lines.empty() ? 1 : file.lines.back().number, "the file ends here, before any cue"};
    }
    if (const char* name = other_format(words->bare)) {
        return {words->number, fmt::format("this looks like {}", name), "convert it to SRT, WebVTT or ASS"};
    }
    return {words->number, "a cue's times should stand here",
            "subtitles must be SRT, WebVTT or ASS, with times such as 00:00:01,000 --> 00:00:03,500"};
}

}  // namespace

CueSheet parse_cues(std::string_view text) {
    const CueLines file = classify_lines(text);
    CueSheet sheet;
    for (std::size_t at = 0; at < file.lines.size(); ++at) {
        if (file.lines[at].role == CueLine::Role::timing) {
            read_cue(std::span(file.lines).subspan(at), file.format, sheet);
        }
    }
    if (sheet.cues.empty() && sheet.problems.empty()) {
        sheet.problems.push_back(why_no_cues(file));
    }
    return sheet;
}

}  // namespace vidlang
