#include <array>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {
namespace {

Value run_resize(Invocation& call) {
    constexpr std::array modes{edit::ResizeMode::fit, edit::ResizeMode::fill, edit::ResizeMode::stretch};
    const char* const forms = "write resize 1280, resize 1280 720 or resize height: 720";
    if (call.has("h") && call.has("height")) {
        call.fail(Code::conflicting_options, "height", "'resize' is given two heights", forms);
    }
    const std::optional<int> height = call.optional_integer(call.has("h") ? "h" : "height");
    if (call.has("w")) {
        return edit::resize(call.input(), call.integer("w"), height, modes.at(call.choice("mode")));
    }
    if (!height) {
        call.fail(Code::argument_count, {}, "'resize' has too few arguments: it needs a width or 'height:'", forms);
    }
    const Size size = call.input().size();
    return edit::resize(call.input(), rescaled(size.width, *height, size.height), height, edit::ResizeMode::stretch);
}

Value run_crop(Invocation& call) {
    const Size size{call.integer("w"), call.integer("h")};
    if (!call.has_keyframes("x") && !call.has_keyframes("y")) {
        return edit::crop(call.input(), {call.integer("x"), call.integer("y"), size});
    }
    const auto edge = [&](std::string_view name) {
        return call.has_keyframes(name) ? call.curve(name) : Curve(call.integer(name));
    };
    return edit::pan(call.input(), edge("x"), edge("y"), size);
}

Value run_flip(Invocation& call) {
    return edit::flip(call.input(), call.string("direction") == "h" ? edit::Axis::horizontal : edit::Axis::vertical);
}

Value run_rotate(Invocation& call) {
    if (call.has_keyframes("degrees") || !(call.number("degrees") / 90).is_whole()) {
        return edit::rotate_freely(call.input(), call.curve("degrees"));
    }
    return edit::rotate(call.input(), (call.number("degrees") / 90).numerator());
}

}  // namespace

std::vector<Command> geometry_commands() {
    return {
        {
            .name = "resize",
            .summary = "Scales the video, keeping its shape.",
            .parameters = {any_video(),
                           {"w", Takes::pixels, "the new width; by default it follows from `height:`",
                            Bounds::at_least(1), Need::optional},
                           {"h", Takes::pixels, "the new height; by default it follows from the width",
                            Bounds::at_least(1), Need::optional}},
            .options = {{"mode",
                         Takes::string,
                         "with `h`: \"fit\" adds bars and is the default, \"fill\" crops, \"stretch\" distorts",
                         {},
                         Need::optional,
                         {"fit", "fill", "stretch"}},
                        {"height", Takes::pixels, "the new height, in place of `h`", Bounds::at_least(1)}},
            .example = R"(open "talk.mp4" |> resize 1080 1920 mode: "fill")",
            .run = run_resize,
        },
        {
            .name = "crop",
            .summary = "Keeps a rectangle of the video.",
            .parameters = {any_video(),
                           {"x", Takes::pixels_curve, "its left edge", Bounds::at_least(0)},
                           {"y", Takes::pixels_curve, "its top edge", Bounds::at_least(0)},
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
            .details =
                "A quarter turn swaps the width and the height. At any other angle, and with keyframes, the video "
                "keeps its size, and the corners are transparent.",
            .parameters = {any_video(), {"degrees", Takes::curve, "the angle"}},
            .example = R"(open "talk.mp4" |> rotate -90)",
            .run = run_rotate,
        },
        {
            .name = "scale",
            .summary = "Grows or shrinks the piece itself about its centre, so that nothing is cut off.",
            .details = "With keyframes it has the size that it takes at its largest, and the rest is transparent.",
            .parameters = {any_video(),
                           {"k", Takes::curve, "the factor, where 1 changes nothing", Bounds::between(0, 100)}},
            .example = R"(open "talk.mp4" |> overlay (text "New!" |> scale [[0, 0], [0.4, 1, "back"]]))",
            .run = [](Invocation& call) -> Value { return edit::scale(call.input(), call.curve("k")); },
        },
    };
}

}  // namespace vidlang
