#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/text_files.h"
#include "ast/builtins/titles/places.h"
#include "ast/builtins/titles/text_look.h"
#include "ast/builtins/track_commands.h"
#include "backends/core/tracks/edit_tracks.h"
#include "backends/services/subtitles/cue_stacking.h"
#include "backends/services/subtitles/substation.h"

namespace vidlang {
namespace {

/// The text of the file at `path`, or nothing if the cues are those of the clip's own `track:`.
std::optional<std::string> chosen_subtitle_file(const Invocation& call) {
    if (call.has("path") == call.has("track")) {
        call.fail(call.has("path") ? Code::conflicting_options : Code::argument_count, "track",
                  "`subtitles` takes either a file or `track:`",
                  R"(write `subtitles "talk.srt"`, or `subtitles track: 0` for the clip's own first track)");
    }
    return call.has("path") ? std::optional(read_text_file(call, subtitle_file)) : std::nullopt;
}

std::vector<Cue> chosen_cues(const Invocation& call, std::optional<std::string> file) {
    if (file) {
        const auto parse = is_substation(*file) ? parse_substation : parse_cues;
        return cues_in(call, std::move(*file), parse);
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

template <class Timed>
std::optional<Seconds> earliest_start(const std::vector<Timed>& cues) {
    const auto first = std::ranges::min_element(cues, {}, &Timed::from);
    return first == cues.end() ? std::nullopt : std::optional(first->from);
}

Value add_subtitle_track(const Invocation& call) {
    for (const Parameter& look : look_options_and({{"place", Takes::string}, {"margin", Takes::pixels}})) {
        if (call.has(look.name)) {
            call.warn(Code::no_effect, fmt::format("`{}:` has no effect with `burn: false`", look.name),
                      "the player chooses how a subtitle track looks");
        }
    }
    const Seconds shift = call.optional_number("shift").value_or(0);
    const std::vector<Cue> cues = chosen_cues(call, chosen_subtitle_file(call));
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
        warn_of_unseen_cues(call, earliest_start(cues));
    }
    return edit::add_subtitles(call.input(), std::move(texts), chosen_label(call));
}

SubstationScript::Overrides chosen_overrides(const Invocation& call) {
    for (const std::string_view option : {"align", "padding", "radius", "width", "height"}) {
        // `chosen_look` reports a radius that has no background.
        if (call.has(option) && (option != "radius" || call.has("background"))) {
            call.warn(Code::no_effect, fmt::format("`{}:` has no effect on the styles of an ASS file", option),
                      "`captions (cues path)` shows its words with any of the options");
        }
    }
    const TextSpec look = chosen_look(call, TextSpec::Role::subtitle);
    return {call.optional_string("font"),
            look.size,
            call.optional_colour("color"),
            look.background,
            look.outline,
            look.outline_width,
            call.optional_integer("margin"),
            chosen_anchor(call)};
}

Media with_substation(const Invocation& call, std::string text) {
    const Media& clip = call.input();
    clip.needed_video();
    SubstationScript script = substation_in(call, std::move(text));
    call.runtime().spend(steps_per_text + steps_per_cue * script.events.size());
    const std::optional<Seconds> first = earliest_start(script.events);
    const Seconds shift = call.optional_number("shift").value_or(0);
    for (SubstationScript::Event& event : script.events) {
        event.from += shift;
        event.to += shift;
    }
    std::erase_if(script.events, [&](const auto& event) { return event.to <= 0 || event.from >= clip.length(); });
    if (script.events.empty()) {
        warn_of_unseen_cues(call, first);
        return clip;
    }
    script.overrides = chosen_overrides(call);
    const Media styled = edit::drawn(call.runtime().services().typesetter().substation(script), {}, clip.length());
    return edit::overlay(clip, styled, {}, 0, call.edit_warnings());
}

Media with_cues(const Invocation& call, std::vector<Cue> cues) {
    const std::optional<Seconds> first = earliest_start(cues);
    const std::optional<Anchor> anchor = chosen_anchor(call);
    for (Cue& cue : cues) {
        cue.place = anchor ? CuePlace{} : cue.place;
    }
    const TextSpec look = chosen_look(call, TextSpec::Role::subtitle);
    const Placement placement{anchor.value_or(Anchor{Align::middle, Align::end}), call.optional_integer("margin")};
    Media result = call.input();
    const std::vector<std::vector<Cue>> lanes = lanes_of_cues(std::move(cues));
    for (const std::vector<Cue>& lane : lanes) {
        const bool is_first = &lane == lanes.data();
        result =
            burnt_in(call, result, lane, look, is_first ? std::optional(placement) : std::nullopt).value_or(result);
    }
    if (result.video() == call.input().video()) {
        warn_of_unseen_cues(call, first);
    }
    return result;
}

Value run_subtitles(Invocation& call) {
    if (call.has("burn") && !call.value("burn").as<bool>()) {
        return add_subtitle_track(call);
    }
    if (call.has("language") || call.has("title")) {
        call.warn(Code::no_effect, "subtitles that are burnt in have no language and no title",
                  "`burn: false` makes them a track");
    }
    std::optional<std::string> file = chosen_subtitle_file(call);
    if (file && is_substation(*file)) {
        return with_substation(call, std::move(*file));
    }
    return with_cues(call, chosen_cues(call, std::move(file)));
}

}  // namespace

Command subtitles_command() {
    return {
        .name = "subtitles",
        .summary = "Burns in the cues of an SRT, WebVTT or ASS file, or adds them as a track.",
        .details =
            "Cues are timed on its input, so later cuts keep them in step. Italics, bold, colours and positions are "
            "kept, and so are the styles of ASS. Cues that overlap are stacked.",
        .parameters = {any_video(), {"path", Takes::string, "the subtitle file", {}, Need::optional}},
        .options = look_options_and(
            {{"place",
              Takes::string,
              "where they go, whatever the file says; by default at the bottom",
              {},
              Need::optional,
              place_names()},
             {"margin", Takes::pixels, "the distance from the edge; a 25th of the shorter side by default"},
             {"shift", Takes::number, "seconds added to every cue's times; a negative number shows them earlier"},
             encoding_option(),
             {"track", Takes::whole, "takes the cues of the clip's own track, counted from 0, in place of a file",
              Bounds::between(0, 1000)},
             {"burn", Takes::boolean, "false adds a subtitle track, which a player can turn on and off"},
             language_option(),
             title_option()}),
        .example = R"(open "talk.mp4" |> subtitles "talk.srt" |> cut 2 8)",
        .run = run_subtitles,
    };
}

}  // namespace vidlang
