#include <algorithm>
#include <vector>

#include "backends/core/effects/catalogue.h"
#include "backends/core/pixels/dispatch.h"

namespace vidlang::effects {
namespace {

/// Means over 5 by 5 pixels, weighed 1 4 6 4 1 each way, which is nearly a Gaussian of one pixel. The edges repeat.
template <class Sample>
class LocalMeans {
public:
    explicit LocalMeans(const Plane& plane) : plane_(plane), columns_(plane.size.width + 4), means_(plane.size.width) {}

    const float* row(int y) {
        const int width = plane_.size.width;
        const auto line = [&](int down) { return plane_.row<Sample>(std::clamp(y + down, 0, plane_.size.height - 1)); };
        const std::array lines{line(-2), line(-1), line(0), line(1), line(2)};
        int* __restrict sums = columns_.data() + 2;
        for (int x = 0; x < width; ++x) {
            sums[x] = lines[0][x] + 4 * (lines[1][x] + lines[3][x]) + 6 * lines[2][x] + lines[4][x];
        }
        sums[-2] = sums[-1] = sums[0];
        sums[width] = sums[width + 1] = sums[width - 1];
        for (int x = 0; x < width; ++x) {
            means_[x] = static_cast<float>(sums[x - 2] + 4 * (sums[x - 1] + sums[x + 1]) + 6 * sums[x] + sums[x + 2]);
            means_[x] /= 256;
        }
        return means_.data();
    }

private:
    Plane plane_;
    std::vector<int> columns_;
    std::vector<float> means_;
};

template <class Sample, bool HasAlpha>
void sharpen_luma(const Planes& from, const Plane& to, float amount) {
    const auto black = static_cast<float>(from.format.levels().black);
    const auto white = black + static_cast<float>(from.format.levels().luma_span);
    const int width = to.size.width;
    LocalMeans<Sample> luma_means(from.luma);
    LocalMeans<Sample> alpha_means(from.alpha);
    for (int y = 0; y < to.size.height; ++y) {
        const Sample* in = from.luma.row<Sample>(y);
        const float* luma_mean = luma_means.row(y);
        const float* alpha_mean = HasAlpha ? alpha_means.row(y) : nullptr;
        Sample* __restrict out = to.row<Sample>(y);
        for (int x = 0; x < width; ++x) {
            float mean = luma_mean[x] - black;
            if constexpr (HasAlpha) {
                // Only what can be seen is a neighbour, so the outline of a shape gets no halo.
                mean *= static_cast<float>(from.alpha.row<Sample>(y)[x]) / std::max(alpha_mean[x], 1e-3F);
            }
            const auto level = static_cast<float>(in[x]);
            out[x] =
                static_cast<Sample>(std::min(std::max(level + 0.5F + amount * (level - black - mean), black), white));
        }
    }
}

void sharpen_frame(const Planes& from, const Planes& to, EffectArguments k) {
    const auto amount = static_cast<float>(k[0]);
    dispatch(to.depth(), [&]<class Sample>(Sample) {
        if (from.has_alpha()) {
            sharpen_luma<Sample, true>(from, to.luma, amount);
        } else {
            sharpen_luma<Sample, false>(from, to.luma, amount);
        }
    });
    copy_plane(from.chroma[0], to.chroma[0], to.depth());
    copy_plane(from.chroma[1], to.chroma[1], to.depth());
    copy_plane(from.alpha, to.alpha, to.depth());
}

}  // namespace

const Effect sharpen{
    .name = "sharpen",
    .summary = "Makes edges and fine detail stand out.",
    .details =
        "An unsharp mask on luma: Y' = Y + k(Y − M), where M is the mean of the 5 by 5 pixels around, weighed "
        "1 4 6 4 1 each way.",
    .example = R"(open "talk.mp4" |> sharpen 0.8)",
    .parameters = {{.name = "k",
                    .help = "the amount, where 0 changes nothing and 1 doubles the detail",
                    .bounds = Bounds::between(0, 10),
                    .takes_keyframes = true}},
    .changes_nothing = first_is_zero,
    .kernel = FrameKernel{sharpen_frame},
};

}  // namespace vidlang::effects
