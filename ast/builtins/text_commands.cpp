#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/builtins/text_files.h"
#include "ast/builtins/track_commands.h"
#include "backends/core/tracks/edit_tracks.h"
#include "backends/services/subtitles/cue_stacking.h"
#include "backends/services/subtitles/cues.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_text = 200;
constexpr std::size_t steps_per_cue = 30;

/// The look that `text` and `subtitles` share, still without words.
TextSpec chosen_look(const Invocation& call, TextSpec::Role role) {
    TextSpec look{.role = role,
                  .background = call.optional_colour("background"),
                  .font = call.optional_string("font").value_or("")};
    look.colour = call.optional_colour("color").value_or(look.colour);
    if (call.has("size")) {
        look.size = call.number("size").to_double();
    }
    if (!look.font.empty() && !call.runtime().services().typesetter().has_font(look.font)) {
        call.runtime().report({Code::missing_font, call.span_of("font"),
                               fmt::format("the font \"{}\" is not installed, so another one is used", look.font),
                               "`fc-list : family` lists the fonts that are"});
    }
    return look;
}

Value run_text(Invocation& call) {
    TextSpec text_spec = chosen_look(call, TextSpec::Role::title);
    text_spec.runs = {{call.string("string")}};
    call.runtime().spend(steps_per_text + text_spec.runs[0].text.size());
    const Size box = call.runtime().services().typesetter().measure(text_spec, {default_frame});
    return edit::text(std::move(text_spec), box, call.optional_number("length"));
}

std::vector<Cue> read_cues(const Invocation& call) {
    return cues_in(call, read_text_file(call, subtitle_file), parse_cues);
}

/// From the file at `path`, or from the clip's own `track:`.
std::vector<Cue> chosen_cues(const Invocation& call) {
    if (call.has("path") == call.has("track")) {
        call.fail(call.has("path") ? Code::conflicting_options : Code::argument_count, "track",
                  "`subtitles` takes either a file or `track:`",
                  R"(write `subtitles "talk.srt"`, or `subtitles track: 0` for the clip's own first track)");
    }
    if (call.has("path")) {
        return read_cues(call);
    }
    std::vector<Cue> cues;
    for (const TimedText& text : edit::cues_of_track(call.input(), static_cast<std::size_t>(call.integer("track")))) {
        Cue& cue = cues.emplace_back(Cue{text.from, text.to});
        for (const TimedText::Run& run : text.runs) {
            cue.runs.push_back({run.text, run.bold, run.italic});
        }
    }
    return cues;
}

/// `cues` are on the file's own clock.
void warn_of_unseen_cues(const Invocation& call, const std::vector<Cue>& cues, Seconds shift) {
    const Media& clip = call.input();
    const Seconds first = cues.empty() ? 0 : cues.front().from;
    if (cues.empty() || first + shift < 0) {
        call.warn(Code::no_effect,
                  fmt::format("no cue falls within {}, which lasts {}", clip.described(), time_text(clip.length())),
                  "`shift:` is added to every time, so a negative one shows the cues earlier");
        return;
    }
    // An editor's timeline starts at a whole hour, mostly 01:00:00.
    const Seconds hours = Seconds((first / 3600).floor() * 3600);
    const bool starts_at_hour = hours > 0 && first - hours < clip.length();
    call.warn(Code::no_effect,
              fmt::format("the first cue starts at {}, but {} lasts {}", time_text(first + shift), clip.described(),
                          time_text(clip.length())),
              starts_at_hour
                  ? fmt::format("if the times come from a timeline that starts at {:02}:00:00, add `shift: {}`",
                                hours.floor() / 3600, number_text(-hours))
                  : fmt::format("cues are timed on what `subtitles` is given, so put it before `cut`; or `shift: {}` "
                                "moves the first cue to the start",
                                number_text(-first)));
}

Value add_subtitle_track(const Invocation& call) {
    for (const char* look : {"size", "color", "font", "background", "margin"}) {
        if (call.has(look)) {
            call.warn(Code::no_effect, fmt::format("`{}:` has no effect with `burn: false`", look),
                      "the player chooses how a subtitle track looks");
        }
    }
    const Seconds shift = call.optional_number("shift").value_or(0);
    std::vector<Cue> cues = chosen_cues(call);
    call.runtime().spend(steps_per_cue * cues.size());
    std::vector<TimedText> texts;
    for (const Cue& cue : cues) {
        if (cue.to + shift > 0 && cue.from + shift < call.input().length()) {
            TimedText& text = texts.emplace_back(TimedText{cue.from + shift, cue.to + shift});
            for (const TextSpec::Run& run : cue.runs) {
                text.runs.push_back({run.text, run.bold, run.italic});
            }
        }
    }
    if (texts.empty()) {
        warn_of_unseen_cues(call, one_at_a_time(std::move(cues)), shift);
    }
    return edit::add_subtitles(call.input(), std::move(texts), chosen_label(call));
}

Value run_subtitles(Invocation& call) {
    if (call.has("burn") && !call.value("burn").as<bool>()) {
        return add_subtitle_track(call);
    }
    if (call.has("language") || call.has("title")) {
        call.warn(Code::no_effect, "subtitles that are burnt in have no language and no title",
                  "`burn: false` makes them a track");
    }
    const Media& clip = call.input();
    const Size video = clip.size();
    const std::vector<Cue> cues = one_at_a_time(chosen_cues(call));
    TextSpec text_spec = chosen_look(call, TextSpec::Role::subtitle);
    call.runtime().spend(steps_per_cue * cues.size());
    std::vector<Media> lane;
    Seconds end;
    const Seconds shift = call.optional_number("shift").value_or(0);
    for (const Cue& cue : cues) {
        const Seconds from = std::max(cue.from + shift, Seconds(0));
        const Seconds to = std::min(cue.to + shift, clip.length());
        if (from >= to) {
            continue;
        }
        if (from > end) {
            lane.push_back(edit::nothing(from - end));
        }
        end = to;
        text_spec.runs = cue.runs;
        // Each cue is measured when it is placed, and nothing asks the lane for a size of its own.
        lane.push_back(edit::text(text_spec, video, to - from));
    }
    if (lane.empty()) {
        warn_of_unseen_cues(call, cues, shift);
        return clip;
    }
    const Placement bottom{{Align::middle, Align::end}, call.optional_integer("margin")};
    return edit::overlay(clip, edit::concat(lane), bottom, 0, call.edit_warnings());
}

std::vector<Parameter> look_options_and(std::initializer_list<Parameter> others) {
    std::vector<Parameter> options{
        {"size", Takes::number, "the font's height in pixels; by default it follows the video's size",
         Bounds::between(1, 4000)},
        {"color", Takes::colour, "the letters' colour; white by default"},
        {"font", Takes::string, R"(an installed family, with a style if wanted: "Noto Serif Italic")"},
        {"background", Takes::colour, R"(the colour of a box behind the letters, such as "#000000b0")"},
    };
    options.insert(options.end(), others);
    return options;
}

}  // namespace

std::vector<Command> text_commands() {
    return {
        {
            .name = "text",
            .summary = "Makes text on a transparent ground, in any script.",
            .details = "It is placed, never stretched, and its string is never markup. Long lines wrap to fit the "
                       "picture. Light letters without a `background:` get a soft shadow.",
            .parameters = {{"string", Takes::string, "what it says; \\n starts a new line"}},
            .options = look_options_and(
                {{"length", Takes::number, "its length in seconds; by default 5, or to the end in an `overlay`",
                  Bounds::above(0)}}),
            .gives = Gives::video,
            .example = R"(open "talk.mp4" |> overlay (text "Chapter one" length: 3 |> fade 0.5))",
            .run = run_text,
        },
        {
            .name = "subtitles",
            .summary = "Burns in the cues of an SRT or WebVTT file, or adds them as a track.",
            .details = "Cues are timed on its input, so later cuts keep them in step. `<i>` and `<b>` are kept, and "
                       "cues that overlap are stacked.",
            .parameters = {any_video(), {"path", Takes::string, "the subtitle file", {}, Need::optional}},
            .options = look_options_and(
                {{"margin", Takes::pixels, "the distance from the bottom; a 25th of the shorter side by default"},
                 {"shift", Takes::number, "seconds added to every cue's times; a negative number shows them earlier"},
                 encoding_option(),
                 {"track", Takes::whole, "takes the cues of the clip's own track, counted from 0, in place of a file",
                  Bounds::between(0, 1000)},
                 {"burn", Takes::boolean, "false adds a subtitle track, which a player can turn on and off"},
                 language_option(),
                 title_option()}),
            .example = R"(open "talk.mp4" |> subtitles "talk.srt" |> cut 2 8)",
            .run = run_subtitles,
        },
    };
}

}  // namespace vidlang
