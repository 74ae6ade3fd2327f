#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/builtins/range_commands.h"

namespace vidlang {
namespace {

/// A removal makes a few nodes for each level of its tree.
constexpr std::size_t steps_per_removal = 100;
/// Each becomes up to a few thousand points in time.
constexpr std::size_t steps_per_speed_keyframe = 4000;

Value run_cut(Invocation& call) {
    return edit::cut(call.input(), call.number("from"), call.optional_number("to"), call.edit_warnings(),
                     call.origin());
}

Value run_remove(Invocation& call) {
    if (call.value("from").if_is<Rational>() != nullptr) {
        call.runtime().spend(steps_per_removal);
        return edit::remove(call.input(), call.number("from"), call.number("to"), call.edit_warnings());
    }
    if (call.has("to")) {
        call.fail(Code::type_mismatch, "from", "'remove' takes two times, or ranges alone",
                  "write remove 3 4.5, or remove [[3, 4.5], [7, 8]]");
    }
    return remove_ranges(call, "from");
}

Value run_speed(Invocation& call) {
    if (call.has_keyframes("k")) {
        if (call.has("during")) {
            call.fail(Code::conflicting_options, "during", "'speed' takes keyframes or 'during:', not both",
                      "keyframes can say when as well: speed [[2, 1], [3, 4], [6, 4], [7, 1]]");
        }
        const Curve ramp = call.curve("k");
        call.runtime().spend(steps_per_speed_keyframe * ramp.keyframes().size());
        return edit::speed_ramp(call.input(), ramp);
    }
    const Rational factor = call.number("k");
    return call.has("during") ? speed_during_ranges(call, factor, "during") : edit::speed(call.input(), factor);
}

Value run_fade(Invocation& call) {
    const Seconds in = call.number("in");
    return edit::fade(call.input(), in, call.optional_number("out").value_or(in), call.edit_warnings());
}

Value run_loop(Invocation& call) {
    const char* const forms = "write loop 3, or loop until: 1:30";
    if (call.has("n") && call.has("until")) {
        call.fail(Code::conflicting_options, "until", "'loop' takes a count or 'until:', not both", forms);
    }
    if (!call.has("n") && !call.has("until")) {
        call.fail(Code::argument_count, {}, "'loop' has too few arguments: it needs a count or 'until:'", forms);
    }
    return edit::loop_until(call.input(),
                            call.has("n") ? call.input().length() * call.number("n") : call.number("until"));
}

}  // namespace

std::vector<Command> time_commands() {
    return {
        {
            .name = "cut",
            .summary = "Keeps a range of time.",
            .details = "A range that reaches past the end stops there, with a warning if by more than a frame.",
            .parameters = {any_media(),
                           {"from", Takes::number, "where the range starts; a negative time counts from the end"},
                           {"to", Takes::number, "where it ends; the clip's end by default", {}, Need::optional}},
            .example = R"(open "talk.mp4" |> cut 2 -1.5)",
            .run = run_cut,
        },
        {
            .name = "remove",
            .summary = "Drops a range of time, or a list of ranges.",
            .parameters = {any_media(),
                           {"from", Takes::time_or_ranges,
                            "where the range starts, from the end if negative; or all the ranges"},
                           {"to", Takes::number, "where it ends", {}, Need::optional}},
            .example = R"(open "talk.mp4" |> remove 3 4.5 |> remove [[0, 1], [6, 7]])",
            .run = run_remove,
        },
        {
            .name = "speed",
            .summary = "Plays faster or slower, keeping the pitch.",
            .details = "Keyframes make a speed ramp, and count on the clock of the input.",
            .parameters = {any_media(), {"k", Takes::curve, "how many times as fast", Bounds::above(0)}},
            .options = {{"during", Takes::ranges, "the only parts to change"}},
            .example = R"(open "talk.mp4" |> speed 1.5)",
            .run = run_speed,
        },
        {
            .name = "fade",
            .summary = "Fades linearly from and to black and silence.",
            .parameters = {any_media(),
                           {"in", Takes::number, "the seconds that it takes to fade in", Bounds::at_least(0)},
                           {"out", Takes::number, "the seconds that it takes to fade out; the same as `in` by default",
                            Bounds::at_least(0), Need::optional}},
            .example = R"(open "talk.mp4" |> fade 0.5 2)",
            .run = run_fade,
        },
        {
            .name = "loop",
            .summary = "Repeats, a number of times or until a length is reached.",
            .parameters = {any_media(),
                           {"n", Takes::number, "how many times it plays in all", Bounds::above(0), Need::optional}},
            .options = {{"until", Takes::number, "the length of the result in seconds, in place of `n`",
                         Bounds::above(0)}},
            .example = R"(open "music.mp3" |> loop until: 1:30)",
            .run = run_loop,
        },
        {
            .name = "delay",
            .summary = "Makes it start later, by adding an empty stretch before it.",
            .parameters = {any_media(), {"t", Takes::number, "the seconds to add", Bounds::at_least(0)}},
            .example = R"(open "music.mp3" |> delay 2)",
            .run = [](Invocation& call) -> Value { return edit::delay(call.input(), call.number("t")); },
        },
        {
            .name = "hold",
            .summary = "Holds the last frame, in silence.",
            .parameters = {any_media(), {"t", Takes::number, "the seconds to add", Bounds::at_least(0)}},
            .example = R"(open "talk.mp4" |> hold 2)",
            .run = [](Invocation& call) -> Value { return edit::hold(call.input(), call.number("t")); },
        },
        {
            .name = "reverse",
            .summary = "Plays backwards.",
            .parameters = {any_media()},
            .example = R"(open "talk.mp4" |> cut 0 3 |> reverse)",
            .run = [](Invocation& call) -> Value { return edit::reverse(call.input()); },
        },
    };
}

}  // namespace vidlang
