#include "ast/hints/help_topics.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/reference.h"
#include "ast/hints/table/habits.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr auto topic_table = std::to_array<HelpTopic>({
    {"time", "times|timecode|timecodes|timestamp|seconds|frames|units", "How times and ranges are written.",
     R"(A time is a number of seconds. It may be written as 90, 90s, 500ms, 1:30 or 01:02:03.5.

In `cut`, `remove` and `at:`, a negative time counts from the end. A range includes its start and
leaves out its end. Times are exact, and are rounded to frames only by the export.

For a frame's number, divide by the rate. `number` reads a timecode, and `clock` writes a time.)",
     R"(talk := open "talk.mp4"
print (clock (duration talk)) (number "00:00:02:12" fps: 25)
talk |> cut 0:02 -500ms |> export "middle.mp4"
talk |> cut 30 / (fps talk) 90 / (fps talk) |> export "frames-30-to-89.mp4")"},
    {"keyframes", "keyframe|animation|animate|easing|easings|ease|tween", "How a value changes over time.",
     R"(Keyframes are a list of [time, value] pairs in place of a number. The times count on the clock of
the command's input. The value stays level before the first pair and after the last.

A third item says how the value arrives there: "linear", which is the default, "ease", "ease-in",
"ease-out", "hold" or "back".)",
     R"(open "photo.jpg" |> zoom [[0, 1], [5, 1.3]] |> export "closer.mp4")"},
    {"records", "record|fields|dict|dictionary|object|struct|csv|json",
     "How values with named fields are made and read.",
     R"(A record holds named fields, as in (title: "Intro", at: 3). It never changes.

`.title` reads a field. `field` reads one whose name has spaces, or that may be missing. `read` gives
the rows of a table as records of strings, and `number` turns such a string into a number or a time.
A record with `start` and `end` is a range, which `keep` and `remove` take.)",
     R"(talk := open "talk.mp4"
for row in read "cuts.csv" {
    talk |> cut (number row.start) (number row.end) |> export "\(filename row.title).mp4"
})"},
    {"colour", "color|colours|colors|hdr|grading", "How colours are written, corrected and kept.",
     R"(A colour is a string: a CSS name such as "navy", or "#rrggbb", or "#rrggbbaa" with its opacity.

`brightness`, `contrast`, `saturation` and `gamma` take a factor, where 1 changes nothing. `hue` takes
degrees, and `lut` a .cube file.

An export has 8 bits and SDR colour, and HDR footage is tone-mapped. `depth: 10`, `hdr: true` and
`codec: "source"` keep more.)",
     R"(open "talk.mp4"
    |> brightness 1.1
    |> saturation 120%
    |> overlay (text "Day one" color: "gold" background: "#000000b0")
    |> export "graded.mp4")"},
    {"speed", "performance|fast|faster|slow|cache", "How to make a render faster.",
     R"(`vidlang run --draft` writes every export small and fast. `vidlang check` finds errors, and
`vidlang preview` shows the edit, without an export.

Frames that the edit leaves alone are copied when the export has their format. `codec: "source"`
gives it that format, which matters for the footage of most phones. What has been encoded is cached,
so a second run encodes only what changed. `vidlang dump plan` shows what is copied, and why not.

For the rest, `preset: "veryfast"` trades size for time, and `encoder: "auto"` uses hardware.)",
     R"(open "talk.mp4" |> cut 2 8 |> export "part.mp4" codec: "source")"},
    {"strings", "string|interpolation|quotes|format", "How text is written, and how values go into it.",
     R"(A string goes in double quotes, with the escapes \" \\ \n and \t. \(value) puts any value into it,
and .. joins two strings. Braces are plain text, except for {name}, {i} and {frame} in the path of
an export.)",
     R"vl(take := 3
print "Take \(take) of \(take + 2)" .. "!")vl"},
    {"functions", "function|def|lambda|return", "How to make a command of your own.",
     R"(A function is a list of parameters and a body: ( ) around a value, or { } around statements, of
which the last gives the result. With a name it is a command like any other, and what comes through
|> is its first argument.)",
     R"(warm := [clip, k] ( clip |> saturation k |> hue -5 )
open "talk.mp4" |> warm 1.2 |> export "warm.mp4")"},
    {"loops", "for|while|if|else|lists|list|batch|array", "How to work through lists and folders.",
     R"(`for el in list { … }` runs a block for each item, and `for i, el in list` counts from 0. `if`,
`else` and `while` take a block too.

Most jobs need no loop: `open` gives a list for a folder or a pattern, a command runs on each piece
of a list, and `export` writes a file for each.)",
     R"(takes := open "takes"
for i, take in takes { print i (name take) }
takes |> resize 640 |> export "small/{name}.mp4")"},
});

bool is_called(const HelpTopic& topic, std::string_view name) {
    return fmt::format("|{}|{}|", topic.name, topic.synonyms).find(fmt::format("|{}|", ascii_lower(name))) !=
           std::string::npos;
}

std::string keyframed_commands() {
    const auto is_curve = [](const Parameter& parameter) { return parameter.takes == Takes::curve; };
    std::string text = "\nThese commands take them:\n";
    for (const CommandGroup& group : command_groups()) {
        for (const Command& command : group.commands) {
            std::string names;
            for (const Parameter& parameter : command.parameters) {
                names += is_curve(parameter) ? fmt::format(" {}", parameter.name) : "";
            }
            for (const Parameter& option : command.options) {
                names += is_curve(option) ? fmt::format(" {}:", option.name) : "";
            }
            text += names.empty() ? "" : fmt::format("  {:<12}{}\n", command.name, names);
        }
    }
    return text;
}

/// The commands that have this option, which may be written with its colon.
std::string options_called(std::string_view name) {
    name.remove_suffix(name.ends_with(':') ? 1 : 0);
    std::string text;
    for (const CommandGroup& group : command_groups()) {
        for (const Command& command : group.commands) {
            if (const Parameter* option = command.option(name)) {
                text += fmt::format("'{}:' of '{}' takes {}\n", name, command.name, parameter_text(*option));
            }
        }
    }
    return text;
}

std::string topic_help(const HelpTopic& topic) {
    std::string example;
    for (const char letter : topic.example) {
        example += letter == '\n' ? "\n  " : std::string(1, letter);
    }
    return fmt::format("{}\n\n{}\n{}\nExample:\n  {}\n", topic.summary, topic.text,
                       topic.name == "keyframes" ? keyframed_commands() : "", example);
}

}  // namespace

std::span<const HelpTopic> help_topics() {
    return topic_table;
}

std::string topic_list() {
    std::string text = "Topics:\n";
    for (const HelpTopic& topic : topic_table) {
        text += fmt::format("  {:<13}{}\n", topic.name, topic.summary);
    }
    return text;
}

std::optional<std::string> language_help(std::string_view name) {
    if (name.find('|') != std::string_view::npos) {
        return std::nullopt;
    }
    std::vector<std::string> parts;
    if (const Command* command = find_command(name)) {
        parts.push_back(command_help(*command));
    } else if (const Habit* habit = habit_of_word(name)) {
        const std::string how = habit->effect == Habit::Effect::advises
                                    ? habit->advice
                                    : fmt::format("its command for that is '{}'.", habit->command);
        parts.push_back(
            fmt::format("VidLang has no '{}'; {}\n\n{}", name, how, command_help(*find_command(habit->command))));
    }
    for (const HelpTopic& topic : topic_table) {
        if (is_called(topic, name)) {
            parts.push_back(topic_help(topic));
        }
    }
    if (const std::string options = parts.empty() ? options_called(name) : ""; !options.empty()) {
        parts.push_back(options);
    }
    return parts.empty() ? std::nullopt : std::optional(fmt::format("{}", fmt::join(parts, "\n")));
}

}  // namespace vidlang
