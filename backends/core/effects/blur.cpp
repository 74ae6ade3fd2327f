#include "backends/core/effects/catalogue.h"
#include "backends/core/pixels/gaussian.h"

namespace vidlang::effects {
namespace {

void blur_frame(const Planes& from, const Planes& to, EffectArguments arguments) {
    const double sigma = arguments[0];
    gaussian_blur(from.luma, to.luma, to.depth(), sigma);
    gaussian_blur(from.chroma[0], to.chroma[0], to.depth(), to.is_subsampled() ? sigma / 2 : sigma);
    gaussian_blur(from.chroma[1], to.chroma[1], to.depth(), to.is_subsampled() ? sigma / 2 : sigma);
    if (to.has_alpha()) {
        gaussian_blur(from.alpha, to.alpha, to.depth(), sigma);
    }
}

}  // namespace

const Effect blur{
    .name = "blur",
    .summary = "Blurs the video.",
    .example = R"(open "talk.mp4" |> blur 8)",
    .parameters = {{.name = "sigma",
                    .help = "the standard deviation of the Gaussian, in pixels",
                    .bounds = Bounds::between(0, 1000),
                    .takes_keyframes = true,
                    .in_pixels = true}},
    .changes_nothing = first_is_zero,
    .kernel = FrameKernel{blur_frame},
};

}  // namespace vidlang::effects
