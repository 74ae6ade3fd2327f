#include <cmath>
#include <numbers>

#include "backends/core/effects/catalogue.h"

namespace vidlang::effects {
namespace {

std::complex<double> plain_factor(EffectArguments k) {
    return k[0];
}

std::complex<double> turning_factor(EffectArguments degrees) {
    return std::polar(1.0, degrees[0] * std::numbers::pi / 180);
}

double gamma_curve(double level, EffectArguments g) {
    return 16 + 219 * std::pow(std::max(level - 16, 0.0) / 219, 1 / g[0]);
}

}  // namespace

const Effect brightness{
    .name = "brightness",
    .summary = "Scales the video towards black or away from it.",
    .details = "On 8-bit limited range, Y' = 16 + (Y − 16)k and C' = 128 + (C − 128)k.",
    .example = R"(open "talk.mp4" |> brightness 1.2)",
    .parameters = {{.name = "k",
                    .help = "the factor, where 1 changes nothing",
                    .bounds = Bounds::at_least(0),
                    .takes_keyframes = true}},
    .changes_nothing = first_is_one,
    .kernel = ColourFormula{[](double level, EffectArguments k) { return 16 + (level - 16) * k[0]; }, plain_factor},
};

const Effect contrast{
    .name = "contrast",
    .summary = "Scales the video about middle grey.",
    .details = "On 8-bit limited range, Y' = 125.5 + (Y − 125.5)k.",
    .example = R"(open "talk.mp4" |> contrast 1.1)",
    .parameters = {{.name = "k",
                    .help = "the factor, where 1 changes nothing",
                    .bounds = Bounds::at_least(0),
                    .takes_keyframes = true}},
    .changes_nothing = first_is_one,
    .kernel = ColourFormula{[](double level, EffectArguments k) { return 125.5 + (level - 125.5) * k[0]; }},
};

const Effect saturation{
    .name = "saturation",
    .summary = "Scales the strength of the colours.",
    .details = "On 8-bit limited range, C' = 128 + (C − 128)k.",
    .example = R"(open "talk.mp4" |> saturation 0)",
    .parameters = {{.name = "k",
                    .help = "the factor, where 1 changes nothing and 0 gives grey",
                    .bounds = Bounds::at_least(0),
                    .takes_keyframes = true}},
    .changes_nothing = first_is_one,
    .kernel = ColourFormula{.chroma_factor = plain_factor},
};

const Effect hue{
    .name = "hue",
    .summary = "Turns the colours round the colour wheel.",
    .example = R"(open "talk.mp4" |> hue -20)",
    .parameters = {{.name = "degrees",
                    .help = "how far to turn (Cb, Cr), in the direction of FFmpeg's `hue` filter",
                    .takes_keyframes = true}},
    .changes_nothing = [](EffectArguments degrees) { return std::fmod(degrees[0], 360) == 0; },
    .kernel = ColourFormula{.chroma_factor = turning_factor},
};

const Effect gamma{
    .name = "gamma",
    .summary = "Lightens or darkens the middle tones.",
    .details = "On 8-bit limited range, Y' = 16 + 219((Y − 16) / 219)^(1/g).",
    .example = R"(open "talk.mp4" |> gamma 1.2)",
    .parameters = {{.name = "g",
                    .help = "the exponent, where 1 changes nothing and more is lighter",
                    .bounds = Bounds::above(0),
                    .takes_keyframes = true}},
    .changes_nothing = first_is_one,
    .kernel = ColourFormula{gamma_curve},
};

}  // namespace vidlang::effects
