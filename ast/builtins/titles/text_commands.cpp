#include "ast/builtins/catalogue.h"
#include "ast/builtins/titles/text_look.h"

namespace vidlang {
namespace {

Value run_text(Invocation& call) {
    TextSpec text_spec = chosen_look(call, TextSpec::Role::title);
    text_spec.runs = {{call.string("string")}};
    call.runtime().spend(steps_per_text + text_spec.runs[0].text.size());
    const Size box = call.runtime().services().typesetter().measure(text_spec, {default_frame});
    return edit::text(std::move(text_spec), box, call.optional_number("length"));
}

}  // namespace

std::vector<Command> text_commands() {
    return {
        {
            .name = "text",
            .summary = "Makes text on a transparent ground, in any script.",
            .details = "It is placed, never stretched, and its string is never markup. Long lines wrap to fit the "
                       "picture. Light letters without a `background:` get a soft shadow. Text that cannot fit its "
                       "`width:` and `height:` at size 8 is an error.",
            .parameters = {{"string", Takes::string, "what it says; \\n starts a new line"}},
            .options = look_options_and(
                {{"length", Takes::number, "its length in seconds; by default 5, or to the end in an `overlay`",
                  Bounds::above(0)}}),
            .gives = Gives::video,
            .example = R"(open "talk.mp4" |> overlay (text "Chapter one" length: 3 |> fade 0.5))",
            .run = run_text,
        },
        captions_command(),
        subtitles_command(),
    };
}

}  // namespace vidlang
