#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {

std::vector<Command> generator_commands() {
    return {
        {
            .name = "color",
            .summary = "Makes a solid colour, which takes its resolution and frame rate from the video around it.",
            .parameters = {{"colour", Takes::colour, "a CSS name, \"#rrggbb\" or \"#rrggbbaa\""},
                           {"length", Takes::number, "its length in seconds", Bounds::above(0)}},
            .gives = Gives::video,
            .example = R"(color "navy" 3)",
            .run = [](Invocation& call) -> Value {
                return edit::flat(*call.optional_colour("colour"), call.number("length"));
            },
        },
        {
            .name = "rectangle",
            .summary = "Makes a box of one colour, which behaves as a still.",
            .parameters = {{"colour", Takes::colour, "a CSS name, \"#rrggbb\" or \"#rrggbbaa\""},
                           {"w", Takes::pixels, "its width", Bounds::at_least(1)},
                           {"h", Takes::pixels, "its height", Bounds::at_least(1)}},
            .options = {{"length", Takes::number, "its length in seconds; by default 5, or to the end in an `overlay`",
                         Bounds::above(0)}},
            .gives = Gives::video,
            .example = R"(open "talk.mp4" |> overlay (rectangle "#000000b0" 1280 120) place: "bottom" margin: 0)",
            .run = [](Invocation& call) -> Value {
                return edit::rectangle(*call.optional_colour("colour"), {call.integer("w"), call.integer("h")},
                                       call.optional_number("length"));
            },
        },
        {
            .name = "tone",
            .summary = "Makes a sine tone of amplitude 0.25.",
            .parameters = {{"hz", Takes::number, "its frequency", Bounds::between(1, 22'000)},
                           {"length", Takes::number, "its length in seconds", Bounds::above(0)}},
            .gives = Gives::audio,
            .example = "tone 440 2",
            .run = [](Invocation& call) -> Value {
                return edit::tone(call.number("hz").to_double(), call.number("length"));
            },
        },
        {
            .name = "silence",
            .summary = "Makes silence.",
            .parameters = {{"length", Takes::number, "its length in seconds", Bounds::above(0)}},
            .gives = Gives::audio,
            .example = "concat (silence 1) (tone 440 2)",
            .run = [](Invocation& call) -> Value { return edit::silence(call.number("length")); },
        },
    };
}

}  // namespace vidlang
