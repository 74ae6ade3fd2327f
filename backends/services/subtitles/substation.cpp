#include "backends/services/subtitles/substation.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <set>
#include <string>

#include <fmt/format.h>

#include "backends/core/base/utf8.h"
#include "backends/services/subtitles/cue_text.h"
#include "backends/services/subtitles/cue_times.h"

namespace vidlang {
namespace {

constexpr std::string_view usual_event_names = "Layer,Start,End,Style,Name,MarginL,MarginR,MarginV,Effect,Text";
constexpr std::string_view first_style_names = "Name,Fontname,Fontsize,PrimaryColour,SecondaryColour,OutlineColour";
constexpr const char* no_dialogue = "the file ends here, with no Dialogue line that has words";

/// Takes what stands before the next `separator`, and the separator.
std::string_view take_up_to(std::string_view& text, char separator) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return without_padding(part);
}

/// Where an event has its fields. The text is always last, and may hold commas.
struct EventFormat {
    std::size_t start = 1;
    std::size_t end = 2;
    std::size_t text = 9;
    std::optional<std::size_t> style;
    std::optional<std::size_t> effect;
};

EventFormat event_format(std::string_view names) {
    EventFormat format;
    for (std::size_t at = 0; !names.empty(); ++at) {
        const std::string name = ascii_lower(take_up_to(names, ','));
        format.start = name == "start" ? at : format.start;
        format.end = name == "end" ? at : format.end;
        format.text = name == "text" ? at : format.text;
        format.style = name == "style" ? at : format.style;
        format.effect = name == "effect" ? at : format.effect;
    }
    return format;
}

/// Why events cannot be read by this Format line, or nothing if they can.
std::optional<std::string> event_format_fault(const std::string& trimmed_names) {
    const std::string names = ',' + ascii_lower(trimmed_names);
    for (const char* needed : {"Start", "End"}) {
        if ((names + ',').find(',' + ascii_lower(needed) + ',') == std::string::npos) {
            return fmt::format("this Format line has no field {}", needed);
        }
    }
    if (names.find(",text,") != std::string::npos || !names.ends_with(",text")) {
        return "this Format line must end with the field Text";
    }
    return std::nullopt;
}

/// Takes the padding from around the first `count` fields. libass itself passes over plain spaces only.
std::string trimmed_fields(std::string_view fields, std::size_t count = std::string_view::npos) {
    std::string trimmed;
    for (; count > 0 && fields.find(',') != std::string_view::npos; --count) {
        trimmed.append(take_up_to(fields, ',')).append(",");
    }
    return trimmed.append(count > 0 ? without_padding(fields) : fields);
}

/// libass passes over a key in any other letter case.
std::optional<std::string_view> header_key_spelled(const std::string& key) {
    constexpr auto keys =
        std::to_array<std::string_view>({"Format", "Style", "ScriptType", "PlayResX", "PlayResY", "LayoutResX",
                                         "LayoutResY", "WrapStyle", "ScaledBorderAndShadow", "Kerning", "Language"});
    const auto* found = std::ranges::find(keys, key, ascii_lower);
    return found == keys.end() ? std::nullopt : std::optional(*found);
}

/// Whether a line of the events is one that players do not show.
bool is_unshown_event(const std::string& key) {
    constexpr auto kinds =
        std::to_array<std::string_view>({"", "comment", "picture", "sound", "movie", "command", "!"});
    return std::ranges::find(kinds, key) != kinds.end() || key.starts_with(';') || key.starts_with('[') ||
           key.starts_with("```");
}

bool has_time_field(std::string_view fields) {
    while (!fields.empty()) {
        const std::string_view field = take_up_to(fields, ',');
        if (field.find(':') != std::string_view::npos && parse_cue_time(field)) {
            return true;
        }
    }
    return false;
}

struct Dialogue {
    Seconds from;
    Seconds to;
    std::string_view style;
    std::string_view effect;
    std::string_view text;
};

/// Nothing if it cannot be read, which adds a problem.
std::optional<Dialogue> read_dialogue(std::string_view fields, const EventFormat& format, std::uint32_t line,
                                      std::vector<CueProblem>& problems) {
    std::optional<Seconds> from;
    std::optional<Seconds> to;
    std::string_view style;
    std::string_view effect;
    std::size_t at = 0;
    for (; at < format.text && fields.find(',') != std::string_view::npos; ++at) {
        const std::string_view field = take_up_to(fields, ',');
        from = at == format.start ? parse_cue_time(field) : from;
        to = at == format.end ? parse_cue_time(field) : to;
        style = at == format.style ? field : style;
        effect = at == format.effect ? field : effect;
    }
    if (at < format.text) {
        problems.push_back({line, "this cue has too few fields", "the Format line above it names them"});
    } else if (!from || !to) {
        problems.push_back({line, "this cue's times cannot be read", "write them as 0:01:02.50"});
    } else if (*to < *from) {
        problems.push_back({line, "this cue ends before it starts", "a cue must end after it starts"});
    } else {
        return Dialogue{*from, *to, style, effect, fields};
    }
    return std::nullopt;
}

bool has_code(std::string_view text, std::initializer_list<std::string_view> codes) {
    for (auto at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 1)) {
        const std::string_view code = text.substr(std::min(text.find_first_not_of(" \t", at + 1), text.size()));
        if (std::any_of(codes.begin(), codes.end(), [&](std::string_view name) { return code.starts_with(name); })) {
            return true;
        }
    }
    return false;
}

SubstationScript::Motion motion_of(const Dialogue& dialogue) {
    using enum SubstationScript::Motion;
    if (has_code(dialogue.text, {"t", "move"}) || dialogue.effect.starts_with("Banner") ||
        dialogue.effect.starts_with("Scroll")) {
        return anywhere;
    }
    return has_code(dialogue.text, {"fad", "k", "K"}) ? in_place : none;
}

bool is_substation_number(std::string_view field) {
    field.remove_prefix(field.starts_with('+') ? 1 : 0);
    double number = 0;
    const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), number);
    return error == std::errc() && end == field.data() + field.size() && number > -1e10 && number < 1e10;
}

/// `&HAABBGGRR`, or the same as a decimal number.
bool is_substation_colour(std::string_view field) {
    const std::string digits = ascii_lower(field);
    const bool is_hex = digits.size() > 2 && (digits.starts_with("&h") || digits.starts_with("0x"));
    return is_hex ? digits.find_first_not_of("0123456789abcdef&", 2) == std::string::npos : is_substation_number(field);
}

/// As libass compares them.
std::string style_key(std::string_view name) {
    name.remove_prefix(std::min(name.find_first_not_of('*'), name.size()));
    return ascii_lower(name) == "default" || name.empty() ? "Default" : std::string(name);
}

class SubstationChecker {
public:
    SubstationSheet check(std::string_view text) && {
        while (!text.empty() && faults_.empty()) {
            ++number_;
            read_line(take_up_to(text, '\n'));
        }
        sheet_.is_empty = faults_.empty() && sheet_.script.events.empty();
        if (sheet_.is_empty) {
            faults_.push_back({std::max(number_, 1U), no_dialogue});
        }
        sheet_.fault = faults_.empty() ? std::nullopt : std::optional(faults_[0]);
        return std::move(sheet_);
    }

private:
    void read_line(std::string_view whole) {
        std::string_view rest = whole;
        const std::string key = ascii_lower(take_up_to(rest, ':'));
        // A line of an embedded font may start with a bracket too.
        if (key.starts_with('[') && (section_ != "[fonts]" || key == "[events]" || key.ends_with(" styles]"))) {
            section_ = key;
        }
        if (key == "dialogue") {
            read_event(without_padding(rest));
        } else if (section_ != "[events]") {
            read_header_line(whole, key, rest);
        } else if (key == "format") {
            read_event_format(rest);
        } else if (!is_unshown_event(key)) {
            const char* hint = "a cue is one line that starts with Dialogue:, and \\N breaks its text";
            if (has_time_field(whole)) {
                faults_.push_back({number_, "this cue does not start with Dialogue:", hint});
            } else {
                sheet_.warnings.push_back({number_, "this line is no cue, and is left out", hint});
            }
        }
    }

    void read_header_line(std::string_view whole, const std::string& key, std::string_view value) {
        const std::optional<std::string_view> spelled = section_ == "[fonts]" ? std::nullopt : header_key_spelled(key);
        if (!spelled) {
            sheet_.script.header.append(whole).append("\n");
            return;
        }
        sheet_.script.header += fmt::format("{}: {}\n", *spelled, trimmed_fields(value));
        if (key == "format") {
            style_names_ = value;
        } else if (key == "style") {
            check_style(value);
        } else if (key.starts_with("playres") && !is_substation_number(without_padding(value))) {
            faults_.push_back({number_, "this size is not a number"});
        }
    }

    void read_event_format(std::string_view names) {
        event_names_ = trimmed_fields(names);
        if (std::optional<std::string> cause = event_format_fault(event_names_)) {
            faults_.push_back({number_, std::move(*cause), fmt::format("the usual fields are {}", usual_event_names)});
        }
    }

    void check_style(std::string_view fields) {
        if (!section_.starts_with("[v4")) {
            faults_.push_back({number_, "this style is in no section of styles", "put [V4+ Styles] above it"});
        }
        constexpr auto numbers = std::to_array<std::string_view>(
            {"fontsize", "scalex", "scaley", "spacing", "angle", "borderstyle", "outline", "shadow", "alignment"});
        for (std::string_view names = style_names_; !names.empty();) {
            const std::string_view shown = take_up_to(names, ',');
            if (fields.empty() && ascii_lower(shown) != "encoding") {
                faults_.push_back({number_, fmt::format("this style ends before its field {}", shown),
                                   "the Format line above it names the fields"});
                return;
            }
            const std::string name = ascii_lower(shown);
            const std::string_view field = take_up_to(fields, ',');
            if (name == "name") {
                styles_.insert(style_key(field));
            } else if (name.ends_with("colour") && !field.empty() && !is_substation_colour(field)) {
                faults_.push_back({number_, fmt::format("this style's {} is not a colour", shown),
                                   "write it as &HAABBGGRR, so that &H0000FFFF is yellow"});
            } else if (std::find(numbers.begin(), numbers.end(), name) != numbers.end() && !field.empty() &&
                       !is_substation_number(field)) {
                faults_.push_back({number_, fmt::format("this style's {} is not a number", shown)});
            }
        }
    }

    void read_event(std::string_view fields) {
        const EventFormat format = event_format(event_names_);
        const std::optional<Dialogue> dialogue = read_dialogue(fields, format, number_, faults_);
        if (!dialogue || dialogue->from == dialogue->to || dialogue->text.empty()) {
            return;
        }
        if (styles_.insert(style_key(dialogue->style)).second) {
            sheet_.warnings.push_back(
                {number_, fmt::format("there is no style \"{}\", so the default one is used", dialogue->style)});
        }
        std::string words;
        for (const TextSpec::Run& run : styled_cue(0, 1, dialogue->text, SubtitleFormat::substation).runs) {
            words += run.text;
        }
        sheet_.script.events.push_back(
            {dialogue->from, dialogue->to,
             fmt::format("Format: {}\nDialogue: {}\n", event_names_, trimmed_fields(fields, format.text)),
             motion_of(*dialogue), has_code(dialogue->text, {"pos", "move"}), std::move(words)});
    }

    SubstationSheet sheet_;
    std::vector<CueProblem> faults_;
    std::uint32_t number_ = 0;
    std::string section_;
    std::string_view style_names_ = first_style_names;
    std::string event_names_{usual_event_names};
    std::set<std::string> styles_{"Default"};
};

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
            const std::optional<Dialogue> dialogue = read_dialogue(line, format, number, sheet.problems);
            Cue cue =
                dialogue ? styled_cue(dialogue->from, dialogue->to, dialogue->text, SubtitleFormat::substation) : Cue{};
            if (cue.to > cue.from && !cue.runs.empty()) {
                sheet.cues.push_back(std::move(cue));
            }
        }
    }
    if (sheet.cues.empty() && sheet.problems.empty()) {
        sheet.problems.push_back({std::max(number, 1U), no_dialogue});
    }
    return sheet;
}

SubstationSheet check_substation(std::string_view text) {
    return SubstationChecker().check(text);
}

}  // namespace vidlang
