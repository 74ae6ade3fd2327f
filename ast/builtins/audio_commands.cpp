#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"

namespace vidlang {
namespace {

void take_option(const Invocation& call, std::string_view name, double& setting) {
    setting = call.has(name) ? call.number(name).to_double() : setting;
}

Value run_denoise(Invocation& call) {
    audio_filter::Denoise denoise;
    take_option(call, "k", denoise.amount);
    return denoise.amount == 0 ? call.input() : edit::filter(call.input(), denoise);
}

Value run_compress(Invocation& call) {
    audio_filter::Compress compress;
    take_option(call, "threshold", compress.threshold);
    take_option(call, "ratio", compress.ratio);
    take_option(call, "attack", compress.attack);
    take_option(call, "release", compress.release);
    return compress.ratio == 1 ? call.input() : edit::filter(call.input(), compress);
}

Value run_limit(Invocation& call) {
    audio_filter::Limit limit;
    take_option(call, "ceiling", limit.ceiling);
    take_option(call, "release", limit.release);
    return edit::filter(call.input(), limit);
}

}  // namespace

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
        {
            .name = "denoise",
            .summary = "Takes steady hiss out of the audio.",
            .details = "The noise is learnt from the pauses within 2 s of each moment.",
            .parameters = {any_audio(),
                           {"k", Takes::number, "the amount, where each 1 lowers the noise by 15 dB; 1 by default",
                            Bounds::between(0, 3), Need::optional}},
            .example = R"(open "talk.mp4" |> denoise 0.8)",
            .run = run_denoise,
        },
        {
            .name = "compress",
            .summary = "Evens out the audio by turning its loud parts down.",
            .details = "The defaults suit speech. Follow it with `normalize` to bring the whole up again.",
            .parameters = {any_audio()},
            .options =
                {{"threshold", Takes::number, "the RMS level above which it acts; -24dB by default", {0, 1, true}},
                 {"ratio", Takes::number, "the decibels above that level that become one; 3 by default",
                  Bounds::between(1, 100)},
                 {"attack", Takes::number, "the seconds in which the gain falls; 10ms by default",
                  Bounds::between(Rational(1, 1000), 1)},
                 {"release", Takes::number, "the seconds in which it comes back; 250ms by default",
                  Bounds::between(Rational(1, 100), 3)}},
            .example = R"(open "talk.mp4" |> compress threshold: -30dB |> normalize)",
            .run = run_compress,
        },
        {
            .name = "limit",
            .summary = "Keeps the true peaks of the audio under a ceiling.",
            .details = "It turns down only the moments around a peak, and leaves the rest exactly as it is.",
            .parameters =
                {any_audio(),
                 {"ceiling", Takes::number, "the highest true peak; -1dB by default", {0, 1, true}, Need::optional}},
            .options = {{"release", Takes::number, "the seconds in which the gain comes back; 50ms by default",
                         Bounds::between(Rational(1, 100), 3)}},
            .example = R"(open "talk.mp4" |> volume 6dB |> limit -2dB)",
            .run = run_limit,
        },
    };
}

}  // namespace vidlang
