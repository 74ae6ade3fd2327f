#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {

std::vector<Command> fact_commands() {
    return {
        {
            .name = "picture",
            .summary = "Gives the video alone.",
            .parameters = {any_video()},
            .gives = Gives::video,
            .example = R"(open "talk.mp4" |> picture)",
            .run = [](Invocation& call) -> Value { return edit::video_of(call.input()); },
        },
        {
            .name = "sound",
            .summary = "Gives the audio alone, which is silence if there is none.",
            .parameters = {any_audio()},
            .gives = Gives::audio,
            .example = R"(open "talk.mp4" |> sound)",
            .run = [](Invocation& call) -> Value { return edit::audio_of(call.input()); },
        },
        {
            .name = "duration",
            .summary = "Gives the length in seconds.",
            .parameters = {any_media()},
            .gives = Gives::number,
            .example = "talk := open \"talk.mp4\"\ntalk |> cut 0 (duration talk) / 2",
            .run = [](Invocation& call) -> Value { return call.input().length(); },
        },
        {
            .name = "width",
            .summary = "Gives the video's width in pixels.",
            .parameters = {any_video()},
            .gives = Gives::number,
            .example = R"(open "talk.mp4" |> width |> print)",
            .run = [](Invocation& call) -> Value { return Rational(call.input().size().width); },
        },
        {
            .name = "height",
            .summary = "Gives the video's height in pixels.",
            .parameters = {any_video()},
            .gives = Gives::number,
            .example = R"(open "talk.mp4" |> height |> print)",
            .run = [](Invocation& call) -> Value { return Rational(call.input().size().height); },
        },
        {
            .name = "fps",
            .summary = "Gives the video's frames a second.",
            .parameters = {any_video()},
            .gives = Gives::number,
            .example = R"(open "talk.mp4" |> fps |> print)",
            .run = [](Invocation& call) -> Value { return call.input().rate(); },
        },
        {
            .name = "name",
            .summary = "Gives the name of the first file in it, without folder or extension.",
            .parameters = {any_media()},
            .gives = Gives::string,
            .example = R"(open "takes" |> name |> print)",
            .run = [](Invocation& call) -> Value { return StringValue(call.input().name()); },
        },
    };
}

}  // namespace vidlang
