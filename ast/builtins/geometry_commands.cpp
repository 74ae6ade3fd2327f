#include <array>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {
namespace {

Value run_resize(Invocation& call) {
    constexpr std::array modes{edit::ResizeMode::fit, edit::ResizeMode::fill, edit::ResizeMode::stretch};
    return edit::resize(call.input(), call.integer("w"), call.optional_integer("h"), modes.at(call.choice("mode")));
}

Value run_crop(Invocation& call) {
    return edit::crop(call.input(), {call.integer("x"), call.integer("y"), {call.integer("w"), call.integer("h")}});
}

Value run_flip(Invocation& call) {
    return edit::flip(call.input(), call.string("direction") == "h" ? edit::Axis::horizontal : edit::Axis::vertical);
}

Value run_rotate(Invocation& call) {
    const Rational quarter_turns = call.number("degrees") / 90;
    if (!quarter_turns.is_whole()) {
        call.fail(Code::out_of_range, "degrees",
                  "'degrees' of 'rotate' must be a multiple of 90, but is " + number_text(call.number("degrees")),
                  "write 90, 180 or -90");
    }
    return edit::rotate(call.input(), quarter_turns.numerator());
}

}  // namespace

std::vector<Command> geometry_commands() {
    return {
        {
            .name = "resize",
            .summary = "Scales the video, keeping its shape.",
            .parameters = {any_video(),
                           {"w", Takes::pixels, "the new width", Bounds::at_least(1)},
                           {"h", Takes::pixels, "the new height; by default it follows from the width",
                            Bounds::at_least(1), Need::optional}},
            .options = {{"mode",
                         Takes::string,
                         "with `h`: \"fit\" adds bars and is the default, \"fill\" crops, \"stretch\" distorts",
                         {},
                         Need::optional,
                         {"fit", "fill", "stretch"}}},
            .example = R"(open "talk.mp4" |> resize 1080 1920 mode: "fill")",
            .run = run_resize,
        },
        {
            .name = "crop",
            .summary = "Keeps a rectangle of the video.",
            .parameters = {any_video(),
                           {"x", Takes::pixels, "its left edge", Bounds::at_least(0)},
                           {"y", Takes::pixels, "its top edge", Bounds::at_least(0)},
                           {"w", Takes::pixels, "its width", Bounds::at_least(1)},
                           {"h", Takes::pixels, "its height", Bounds::at_least(1)}},
            .example = R"(open "talk.mp4" |> crop 280 0 720 720)",
            .run = run_crop,
        },
        {
            .name = "flip",
            .summary = "Mirrors the video.",
            .parameters = {any_video(),
                           {"direction",
                            Takes::string,
                            "\"h\" for left to right, \"v\" for top to bottom",
                            {},
                            Need::one,
                            {"h", "v"}}},
            .example = R"(open "talk.mp4" |> flip "h")",
            .run = run_flip,
        },
        {
            .name = "rotate",
            .summary = "Turns the video clockwise.",
            .parameters = {any_video(), {"degrees", Takes::number, "a multiple of 90"}},
            .example = R"(open "talk.mp4" |> rotate -90)",
            .run = run_rotate,
        },
    };
}

}  // namespace vidlang
