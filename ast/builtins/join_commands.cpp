#include <algorithm>
#include <array>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/builtins/titles/places.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_transition = 30;

Value run_crossfade(Invocation& call) {
    using enum TransitionStyle;
    const TransitionStyle style =
        std::array{dissolve, wipe, slide, black, white, iris, push, zoom}.at(call.choice("style"));
    std::optional<Direction> direction;
    if (call.has("direction")) {
        direction =
            std::array{Direction::left, Direction::right, Direction::up, Direction::down}.at(call.choice("direction"));
        if (style != wipe && style != slide && style != push) {
            call.warn(Code::no_effect, "this style of 'crossfade' has no direction",
                      R"('direction:' goes with the styles "wipe", "slide" and "push")");
        }
    }
    const std::vector<Media> pieces = call.pieces("pieces");
    call.runtime().spend(steps_per_transition * pieces.size());
    return edit::crossfade(pieces, call.number("d"), style, direction);
}

Value run_trackline(Invocation& call) {
    std::vector<Media> lanes;
    for (const Argument& lane : call.all("lane")) {
        if (const std::vector<Media> pieces = call.pieces_of(lane.value); !pieces.empty()) {
            lanes.push_back(edit::concat(pieces));
        }
    }
    Media together = edit::trackline(lanes, call.edit_warnings());
    together.kind = MediaKind::clip;
    return together;
}

Value run_overlay(Invocation& call) {
    const Seconds at = call.optional_number("at").value_or(0);
    const Seconds start = at < 0 ? std::max(call.input().length() + at, Seconds(0)) : at;
    const Seconds zero = call.optional_string("clock") == "top" ? start : 0;
    const auto coordinate = [&](std::string_view name) {
        return call.has(name) ? std::optional(call.curve(name).delayed(zero)) : std::nullopt;
    };
    const Placement placement{chosen_anchor(call).value_or(Anchor{}), call.optional_integer("margin"), coordinate("x"),
                              coordinate("y")};
    return edit::overlay(call.input(), call.media("top"), placement, at, call.edit_warnings());
}

Value run_stack(Invocation& call) {
    std::vector<Media> pieces = call.pieces("first");
    const std::vector<Media> others = call.pieces("other");
    pieces.insert(pieces.end(), others.begin(), others.end());
    return edit::stack(pieces, call.string("direction") == "h" ? edit::Axis::horizontal : edit::Axis::vertical);
}

}  // namespace

std::vector<Command> join_commands() {
    return {
        {
            .name = "concat",
            .summary = "Joins pieces end to end.",
            .details = "Missing audio is silence and missing video is black. `a .. b` does the same for two pieces.",
            .parameters = {{"piece", Takes::sequence, "what to join, in order", {}, Need::one_or_more}},
            .gives = Gives::joined,
            .example = R"(concat (open "intro.mp4") (open "talk.mp4"))",
            .run = [](Invocation& call) -> Value { return edit::concat(call.pieces("piece")); },
        },
        {
            .name = "crossfade",
            .summary = "Joins a list, with each pair of pieces overlapping.",
            .details = "The audio fades with equal power.",
            .parameters = {{"pieces", Takes::sequence, "what to join, in order"},
                           {"d", Takes::number, "the seconds of each overlap", Bounds::at_least(0)}},
            .options = {{"style",
                         Takes::string,
                         "the kind of transition; \"dissolve\" by default",
                         {},
                         Need::optional,
                         {"dissolve", "wipe", "slide", "black", "white", "iris", "push", "zoom"}},
                        {"direction",
                         Takes::string,
                         R"(where a wipe, slide or push moves to; "right" for a wipe by default, and else "left")",
                         {},
                         Need::optional,
                         {"left", "right", "up", "down"}}},
            .gives = Gives::joined,
            .example = R"([open "intro.mp4", open "talk.mp4"] |> crossfade 0.5 style: "wipe")",
            .run = run_crossfade,
        },
        {
            .name = "trackline",
            .summary = "Plays lanes together from time 0.",
            .details = "Sounds are summed, and later pictures lie on top. It lasts as long as its longest lane, and "
                       "warns when video and audio differ by over 0.5 s.",
            .parameters =
                {{"lane", Takes::lane, "one piece, or a list that is played end to end", {}, Need::one_or_more}},
            .gives = Gives::clip,
            .example = "video, _ := open \"talk.mp4\"\ntrackline video (open \"music.mp3\")",
            .run = run_trackline,
        },
        {
            .name = "mix",
            .summary = "Adds audio under its input, whose video and length stay.",
            .parameters = {any_media(),
                           {"other", Takes::audio_pieces, "the sounds to add, all from time 0", {}, Need::one_or_more}},
            .gives = Gives::audio_added,
            .example = R"(open "talk.mp4" |> mix (open "music.mp3" |> volume -18dB))",
            .run = [](Invocation& call) -> Value { return edit::mix(call.input(), call.pieces("other")); },
        },
        {
            .name = "overlay",
            .summary = "Lays a picture over its input, whose length stays.",
            .details = "A still or text with no `length:` stays to the end. The audio of `top` is mixed in.",
            .parameters = {any_video(), {"top", Takes::video, "what lies on top, at its own size"}},
            .options =
                {{"place", Takes::string, "where it goes; \"center\" by default", {}, Need::optional, place_names()},
                 {"margin", Takes::pixels,
                  "its distance from the edges that `place:` names; a 25th of the shorter side by default"},
                 {"x", Takes::curve, "its left edge in pixels, in place of that part of `place:`",
                  Bounds::between(-1'000'000, 1'000'000)},
                 {"y", Takes::curve, "its top edge in pixels, in place of that part of `place:`",
                  Bounds::between(-1'000'000, 1'000'000)},
                 {"at", Takes::number, "when it appears; a negative time counts from the end"},
                 {"clock",
                  Takes::string,
                  R"(with "top", the keyframes of `x:` and `y:` count from `at:`; "input" by default)",
                  {},
                  Need::optional,
                  {"input", "top"}}},
            .gives = Gives::audio_added,
            .example = R"(open "talk.mp4" |> overlay (open "logo.png" |> resize 160) place: "top-right" margin: 24)",
            .run = run_overlay,
        },
        {
            .name = "stack",
            .summary = "Sets pictures side by side, or one above the other.",
            .details = "It lasts as long as the longest, and sounds are summed.",
            .parameters = {{"first", Takes::video_pieces, "the first picture, or all of them"},
                           {"direction",
                            Takes::string,
                            "\"h\" for side by side at the first one's height, \"v\" for downwards at its width",
                            {},
                            Need::one,
                            {"h", "v"}},
                           {"other", Takes::video_pieces, "the further pictures", {}, Need::any_number}},
            .gives = Gives::joined,
            .example = "talk := open \"talk.mp4\"\ntalk |> stack \"h\" (talk |> saturation 1.4)",
            .run = run_stack,
        },
    };
}

}  // namespace vidlang
