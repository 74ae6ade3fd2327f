#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {

std::vector<Command> audio_commands() {
    return {
        {
            .name = "volume",
            .summary = "Multiplies the amplitude.",
            .parameters = {any_audio(), {"k", Takes::curve, "the gain, such as 2, 50% or -6dB", Bounds::at_least(0)}},
            .example = R"(open "music.mp3" |> volume [[0, 0], [2, -6dB]])",
            .run = [](Invocation& call) -> Value { return edit::volume(call.input(), call.curve("k")); },
        },
        {
            .name = "mute",
            .summary = "Silences the audio, as `volume 0` does.",
            .parameters = {any_audio()},
            .example = R"(open "talk.mp4" |> mute)",
            .run = [](Invocation& call) -> Value { return edit::volume(call.input(), 0.0); },
        },
        {
            .name = "pitch",
            .summary = "Multiplies the frequency, keeping the length.",
            .parameters = {any_audio(),
                           {"k", Takes::number, "the factor, where 2 is an octave up",
                            Bounds::between(Rational(1, 10), 10)}},
            .example = R"(open "talk.mp4" |> pitch 1.5)",
            .run = [](Invocation& call) -> Value { return edit::pitch(call.input(), call.number("k").to_double()); },
        },
    };
}

}  // namespace vidlang
