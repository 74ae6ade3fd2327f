#include <algorithm>

#include "ast/builtins/titles/places.h"
#include "ast/builtins/titles/text_look.h"
#include "ast/data/ranges.h"
#include "backends/services/subtitles/caption_pages.h"
#include "backends/services/subtitles/cue_stacking.h"
#include "backends/services/subtitles/cue_times.h"

namespace vidlang {
namespace {

constexpr int usual_words = 3;
constexpr Rgba usual_highlight{255, 221, 0};

std::vector<Cue> whole_captions(const std::vector<TextRange>& ranges) {
    std::vector<Cue> cues;
    for (const TextRange& range : ranges) {
        if (const std::string_view text = without_padding(range.text); !text.empty() && range.from < range.to) {
            cues.push_back({range.from, range.to, {{std::string(text)}}});
        }
    }
    return one_at_a_time(std::move(cues));
}

Value run_captions(Invocation& call) {
    const std::vector<TextRange> ranges = call.blaming("cues", [&] { return text_ranges_in(call.value("cues")); });
    const bool by_word = call.has("words") || call.has("highlight") || are_single_words(ranges);
    const int most_words = call.optional_integer("words").value_or(usual_words);
    for (const TextRange& range : ranges) {
        call.runtime().spend(range.text.size() * (by_word ? most_words : 1) / 4);
    }
    const std::vector<Cue> cues =
        by_word ? caption_pages(ranges, most_words, call.optional_colour("highlight").value_or(usual_highlight))
                : whole_captions(ranges);
    const Placement placement{.anchor = chosen_anchor(call).value_or(Anchor{Align::middle, Align::end}),
                              .margin = call.optional_integer("margin"),
                              .is_caption = true};
    const TextSpec look = chosen_look(call, by_word ? TextSpec::Role::spoken_words : TextSpec::Role::caption);
    const std::optional<Media> captioned = burnt_in(call, call.input(), cues, look, placement);
    if (!captioned) {
        warn_of_unseen_cues(call, cues.empty() ? std::nullopt : std::optional(cues.front().from));
    }
    return captioned.value_or(call.input());
}

}  // namespace

Command captions_command() {
    return {
        .name = "captions",
        .summary = "Burns in a list of cues, or shows words a few at a time with the spoken one lit.",
        .details =
            "Cues are timed on its input, and their text is never markup. By default they are bold and "
            "outlined, and keep clear of the buttons that apps draw over an upright video.",
        .parameters = {any_video(), {"cues", Takes::list, "records with `start`, `end` and `text`, as `cues` gives"}},
        .options = look_options_and(
            {{"place", Takes::string, "where they go; \"bottom\" by default", {}, Need::optional, place_names()},
             {"margin", Takes::pixels, "their distance from the edges that `place:` names; by default a safe one"},
             {"words", Takes::whole, "how many words show at a time; 3 by default", Bounds::between(1, 50)},
             {"highlight", Takes::colour, "the spoken word's colour; yellow by default"},
             {"shift", Takes::number, "seconds added to every cue's times; a negative number shows them earlier"}}),
        .example = R"(open "talk.mp4" |> captions (cues "words.json" words: true) highlight: "lime")",
        .run = run_captions,
    };
}

}  // namespace vidlang
