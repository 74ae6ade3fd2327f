#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {
namespace {

Media graded(const Invocation& call, Adjustment::Kind kind, Rational amount) {
    return edit::grade(call.input(), {kind, amount.to_double()});
}

Value run_brightness(Invocation& call) {
    if (call.number("k") == 0) {
        call.warn(Code::all_black, "'brightness 0' gives a black picture",
                  "it is a factor: 1 changes nothing, and 1.2 is a fifth brighter");
    }
    return graded(call, Adjustment::Kind::brightness, call.number("k"));
}

}  // namespace

std::vector<Command> colour_commands() {
    return {
        {
            .name = "brightness",
            .summary = "Scales the video towards black or away from it.",
            .details = "On 8-bit limited range, Y' = 16 + (Y − 16)k and C' = 128 + (C − 128)k.",
            .parameters = {any_video(),
                           {"k", Takes::number, "the factor, where 1 changes nothing", Bounds::at_least(0)}},
            .example = R"(open "talk.mp4" |> brightness 1.2)",
            .run = run_brightness,
        },
        {
            .name = "contrast",
            .summary = "Scales the video about middle grey.",
            .details = "On 8-bit limited range, Y' = 125.5 + (Y − 125.5)k.",
            .parameters = {any_video(),
                           {"k", Takes::number, "the factor, where 1 changes nothing", Bounds::at_least(0)}},
            .example = R"(open "talk.mp4" |> contrast 1.1)",
            .run = [](Invocation& call) -> Value { return graded(call, Adjustment::Kind::contrast, call.number("k")); },
        },
        {
            .name = "saturation",
            .summary = "Scales the strength of the colours.",
            .details = "On 8-bit limited range, C' = 128 + (C − 128)k.",
            .parameters = {any_video(),
                           {"k", Takes::number, "the factor, where 1 changes nothing and 0 gives grey",
                            Bounds::at_least(0)}},
            .example = R"(open "talk.mp4" |> saturation 0)",
            .run = [](Invocation& call) -> Value {
                return graded(call, Adjustment::Kind::saturation, call.number("k"));
            },
        },
        {
            .name = "hue",
            .summary = "Turns the colours round the colour wheel.",
            .parameters = {any_video(),
                           {"degrees", Takes::number,
                            "how far to turn (Cb, Cr), in the direction of FFmpeg's `hue` filter"}},
            .example = R"(open "talk.mp4" |> hue -20)",
            .run = [](Invocation& call) -> Value {
                return graded(call, Adjustment::Kind::hue, call.number("degrees"));
            },
        },
        {
            .name = "gamma",
            .summary = "Lightens or darkens the middle tones.",
            .details = "On 8-bit limited range, Y' = 16 + 219((Y − 16) / 219)^(1/g).",
            .parameters = {any_video(),
                           {"g", Takes::number, "the exponent, where 1 changes nothing and more is lighter",
                            Bounds::above(0)}},
            .example = R"(open "talk.mp4" |> gamma 1.2)",
            .run = [](Invocation& call) -> Value { return graded(call, Adjustment::Kind::gamma, call.number("g")); },
        },
        {
            .name = "opacity",
            .summary = "Lets what lies beneath show through.",
            .parameters = {any_video(),
                           {"k", Takes::curve, "how opaque it is, where 0 is invisible", Bounds::between(0, 1)}},
            .example = R"(open "talk.mp4" |> overlay (open "logo.png" |> opacity 60%))",
            .run = [](Invocation& call) -> Value { return edit::opacity(call.input(), call.curve("k")); },
        },
    };
}

}  // namespace vidlang
