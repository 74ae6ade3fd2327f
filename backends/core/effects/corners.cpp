#include <algorithm>
#include <cmath>

#include "backends/core/effects/catalogue.h"
#include "backends/core/pixels/dispatch.h"
#include "backends/core/pixels/rounded_corners.h"

namespace vidlang::effects {
namespace {

/// Repeats each sample, so that blending onto 4:2:0 gives the same chroma back.
template <class Sample>
void repeat_chroma(const Plane& from, const Plane& to) {
    const int width = to.size.width;
    for (int y = 0; y < to.size.height; ++y) {
        const Sample* halved = from.row<Sample>(y / 2);
        Sample* __restrict full = to.row<Sample>(y);
        for (int x = 0; x < width / 2; ++x) {
            full[2 * x] = full[2 * x + 1] = halved[x];
        }
        full[width - 1] = halved[(width - 1) / 2];
    }
}

template <class Sample>
void round_alpha(const Planes& from, const Planes& to, double radius) {
    const Size size = to.size();
    const int reach = static_cast<int>(std::ceil(radius));
    for (int y = 0; y < size.height; ++y) {
        auto* alpha = to.alpha.row<Sample>(y);
        if (from.has_alpha()) {
            std::copy_n(from.alpha.row<Sample>(y), size.width, alpha);
        } else {
            std::fill_n(alpha, size.width, static_cast<Sample>(to.format.pixels.top_level()));
        }
        const int cut = std::min(y, size.height - 1 - y) < reach ? std::min(reach, size.width / 2) : 0;
        for (int x = 0; x < cut; ++x) {
            const double cover = rounded_box_cover(x, y, size, radius);
            for (Sample* level : {alpha + x, alpha + size.width - 1 - x}) {
                *level = static_cast<Sample>(std::lround(*level * cover));
            }
        }
    }
}

void round_corners(const Planes& from, const Planes& to, EffectArguments radius, const EffectTable* /*table*/) {
    copy_plane(from.luma, to.luma, to.depth());
    dispatch(to.depth(), [&]<class Sample>(Sample) {
        for (std::size_t plane = 0; plane < 2; ++plane) {
            if (from.is_subsampled()) {
                repeat_chroma<Sample>(from.chroma.at(plane), to.chroma.at(plane));
            } else {
                copy_plane(from.chroma.at(plane), to.chroma.at(plane), to.depth());
            }
        }
        round_alpha<Sample>(from, to, radius[0]);
    });
}

}  // namespace

const Effect corners{
    .name = "corners",
    .summary = "Rounds the corners, which become transparent.",
    .details = "The radius stops at half the shorter side, which makes a square into a disc.",
    .example = R"(open "talk.mp4" |> overlay (open "intro.mp4" |> resize 320 |> corners 24) place: "top-right")",
    .parameters =
        {{.name = "r", .help = "the radius in pixels", .bounds = Bounds::between(0, 100'000), .in_pixels = true}},
    .changes_nothing = first_is_zero,
    .kernel = StraightKernel{.run = round_corners, .adds_alpha = true},
};

}  // namespace vidlang::effects
