#include "backends/core/effects/catalogue.h"
#include "backends/core/pixels/stretching.h"

namespace vidlang::effects {
namespace {

void zoom_frame(const Planes& from, const Planes& to, EffectArguments arguments) {
    const double k = arguments[0];
    stretch_frame(from, to, {arguments[1] * (1 - k), k}, {arguments[2] * (1 - k), k});
}

}  // namespace

const Effect zoom{
    .name = "zoom",
    .summary = "Magnifies about a point, keeping the size.",
    .details = "The point stays where it is, so keyframes on `x:` and `y:` pan across the magnified picture.",
    .example = R"(open "photo.jpg" |> zoom [[0, 1], [5, 1.3, "ease"]] x: 0.7 y: 0.3)",
    .parameters = {{.name = "k",
                    .help = "the magnification",
                    .bounds = Bounds::between(Rational(1, 100), 100),
                    .takes_keyframes = true},
                   {.name = "x",
                    .help = "the point's place as a share of the width; 0.5 by default",
                    .bounds = Bounds::between(0, 1),
                    .takes_keyframes = true,
                    .fallback = 0.5},
                   {.name = "y",
                    .help = "its place as a share of the height; 0.5 by default",
                    .bounds = Bounds::between(0, 1),
                    .takes_keyframes = true,
                    .fallback = 0.5}},
    .changes_nothing = first_is_one,
    .kernel = FrameKernel{zoom_frame, [](EffectArguments k) { return k[0]; }},
};

}  // namespace vidlang::effects
