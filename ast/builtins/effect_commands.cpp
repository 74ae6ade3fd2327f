#include "ast/builtins/effect_commands.h"

#include <algorithm>

#include "ast/builtins/catalogue.h"
#include "backends/core/effects/catalogue.h"

namespace vidlang {
namespace {

Value run_effect(Invocation& call) {
    const Effect& effect = **std::find_if(effects::all.begin(), effects::all.end(),
                                          [&](const Effect* known) { return known->name == call.name(); });
    if (&effect == &effects::brightness && call.curve("k").is_always(0)) {
        call.warn(Code::all_black, "'brightness 0' gives a black picture",
                  "it is a factor: 1 changes nothing, and 1.2 is a fifth brighter");
    }
    return edit::apply(call.input(), effect, effect_arguments(call, effect));
}

}  // namespace

std::vector<Curve> effect_arguments(const Invocation& call, const Effect& effect) {
    std::vector<Curve> arguments;
    arguments.reserve(effect.parameters.size());
    for (const EffectParameter& parameter : effect.parameters) {
        if (parameter.is_colour) {
            const Rgba colour = *call.optional_colour(parameter.name);
            arguments.emplace_back((colour.red * 256 + colour.green) * 256 + colour.blue);
        } else {
            arguments.push_back(call.has(parameter.name) ? call.curve(parameter.name) : Curve(*parameter.fallback));
        }
    }
    return arguments;
}

Command command_for(const Effect& effect) {
    Command command{.name = effect.name,
                    .summary = effect.summary,
                    .details = effect.details,
                    .parameters = {any_video()},
                    .example = effect.example,
                    .run = run_effect};
    for (const EffectParameter& parameter : effect.parameters) {
        const Takes number = parameter.takes_keyframes ? Takes::curve : Takes::number;
        (parameter.fallback ? command.options : command.parameters)
            .push_back(
                {parameter.name, parameter.is_colour ? Takes::colour : number, parameter.help, parameter.bounds});
    }
    return command;
}

std::vector<Command> effect_commands() {
    std::vector<Command> commands;
    commands.reserve(effects::all.size() + 2);
    for (const Effect* effect : effects::all) {
        commands.push_back(command_for(*effect));
    }
    commands.push_back({
        .name = "opacity",
        .summary = "Lets what lies beneath show through.",
        .parameters = {any_video(),
                       {"k", Takes::curve, "how opaque it is, where 0 is invisible", Bounds::between(0, 1)}},
        .example = R"(open "talk.mp4" |> overlay (open "logo.png" |> opacity 60%))",
        .run = [](Invocation& call) -> Value { return edit::opacity(call.input(), call.curve("k")); },
    });
    commands.push_back({
        .name = "mask",
        .summary = "Shows the video where another picture is light, and hides it where that is dark or transparent.",
        .details = "The opacity is multiplied by the luma and alpha of `other`, which holds its last frame if it is "
                   "shorter. Its audio is not used.",
        .parameters = {any_video(), {"other", Takes::video, "the mask, which is stretched to the video's size"}},
        .example = R"(open "talk.mp4" |> mask (text "HELLO"))",
        .run = [](Invocation& call) -> Value { return edit::mask(call.input(), call.media("other")); },
    });
    return commands;
}

}  // namespace vidlang
