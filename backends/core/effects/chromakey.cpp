#include <algorithm>
#include <cmath>
#include <vector>

#include "backends/core/effects/catalogue.h"
#include "backends/core/effects/rgb_weights.h"
#include "backends/core/pixels/dispatch.h"

namespace vidlang::effects {
namespace {

/// No lit screen is purer than this, so "green" and "#00ff00" key a real one too.
constexpr float purest_screen = 0.6F;
/// Darker pixels count as this bright, or the noise in black hair would pass for a pure colour.
constexpr float darkest_screen = 0.3F;
/// A key below this purity is a grey, which has no hue to go by.
constexpr float palest_screen = 0.1F;
/// A grey key has nothing in common with a pixel that differs by this much in any channel.
constexpr float grey_reach = 0.2F;

/// A colour-difference key. A green screen's excess is G' - max(R', B'), and its purity is that excess over the largest
/// channel, which light and shade do not change. For a key such as magenta the excess is min(R', B') - G'.
struct ChromaKey {
    ChromaKey(EffectArguments arguments, ColourMatrix colour_matrix) : matrix(colour_matrix) {
        const auto packed = static_cast<unsigned>(arguments[0]);
        std::array<std::size_t, 3> order{0, 1, 2};
        for (const std::size_t channel : order) {
            colour[channel] = static_cast<float>(packed >> (16 - 8 * channel) & 255U) / 255;
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t a, std::size_t b) { return colour[a] > colour[b]; });
        const float brightest = colour[order[0]];
        const float lead = brightest - colour[order[1]];
        const float lag = colour[order[1]] - colour[order[2]];
        const std::size_t odd = lead >= lag ? order[0] : order[2];
        const float sign = lead >= lag ? 1 : -1;
        for (std::size_t side = 0; side < 2; ++side) {
            const ChromaWeights difference = matrix.above_luma[odd] - matrix.above_luma[(odd + 1 + side) % 3];
            sides[side] = {sign * difference.cb, sign * difference.cr};
        }
        spill = {sign * matrix.cb[odd], sign * matrix.cr[odd]};
        purity = std::min(std::max(lead, lag) / std::max(brightest, darkest_screen), purest_screen);
        clear_from = 1 - static_cast<float>(arguments[1]);
        // A colour that has nothing of the key stays opaque, however soft the edge.
        steepness = 1 / std::max(std::min(static_cast<float>(arguments[2]), clear_from), 1e-4F);
    }

    RgbWeights matrix;
    std::array<float, 3> colour{};
    std::array<ChromaWeights, 2> sides;  ///< The excess is the lesser of these.
    ChromaWeights spill;                 ///< The chroma of one unit of excess.
    float purity = 0;
    float clear_from = 0;  ///< The likeness to the key at which a pixel is transparent.
    float steepness = 0;
};

/// One row of a chroma plane at the width of luma, from -0.5 to 0.5.
template <class Sample>
class FullChroma {
public:
    FullChroma(const Planes& frame, std::size_t which)
        : plane_(frame.chroma.at(which)),
          is_subsampled_(frame.is_subsampled()),
          neutral_(static_cast<float>(frame.format.levels().neutral)),
          scale_(static_cast<float>(1 / frame.format.levels().chroma_span)),
          stored_(plane_.size.width + 1),
          doubled_(plane_.size.width * 2) {}

    /// In 4:2:0 a sample lies on the left of its two columns, and between its two rows.
    const float* row(int y) {
        const int own = is_subsampled_ ? y / 2 : y;
        const int other = is_subsampled_ ? std::clamp(own + y % 2 * 2 - 1, 0, plane_.size.height - 1) : y;
        const Sample* near = plane_.row<Sample>(own);
        const Sample* far = plane_.row<Sample>(other);
        const int width = plane_.size.width;
        const float neutral = neutral_;
        const float scale = scale_;
        float* __restrict stored = stored_.data();
        for (int x = 0; x < width; ++x) {
            stored[x] = (static_cast<float>(3 * near[x] + far[x]) * 0.25F - neutral) * scale;
        }
        if (!is_subsampled_) {
            return stored;
        }
        stored[width] = stored[width - 1];
        float* __restrict doubled = doubled_.data();
        for (int x = 0; x < width; ++x) {
            doubled[2 * x] = stored[x];
            doubled[2 * x + 1] = (stored[x] + stored[x + 1]) * 0.5F;
        }
        return doubled;
    }

private:
    Plane plane_;
    bool is_subsampled_;
    float neutral_;
    float scale_;
    std::vector<float> stored_;
    std::vector<float> doubled_;
};

template <class Sample>
struct KeyRow {
    const Sample* luma;
    const float* cb;
    const float* cr;
    const Sample* alpha;
    int width;
};

template <class Sample, bool IsGrey>
void key_row(const ChromaKey key, const Levels levels, const KeyRow<Sample> in, Sample* __restrict cb_out,
             Sample* __restrict cr_out, Sample* __restrict alpha_out) {
    const auto black = static_cast<float>(levels.black);
    const auto luma_scale = static_cast<float>(1 / levels.luma_span);
    const auto chroma_level = [neutral = static_cast<float>(levels.neutral) + 0.5F,
                               span = static_cast<float>(levels.chroma_span)](float chroma) {
        const int level = static_cast<int>(neutral + span * chroma);
        return static_cast<Sample>(std::min(std::max(level, 0), (1 << depth_of<Sample>)-1));
    };
    for (int x = 0; x < in.width; ++x) {
        const float luma = (static_cast<float>(in.luma[x]) - black) * luma_scale;
        const float cb = in.cb[x];
        const float cr = in.cr[x];
        const float red = luma + key.matrix.above_luma[0].of(cb, cr);
        const float green = luma + key.matrix.above_luma[1].of(cb, cr);
        const float blue = luma + key.matrix.above_luma[2].of(cb, cr);
        float likeness = 0;
        float spill = 0;
        if constexpr (IsGrey) {
            likeness = 1 - std::max(std::max(std::abs(red - key.colour[0]), std::abs(green - key.colour[1])),
                                    std::abs(blue - key.colour[2])) /
                               grey_reach;
        } else {
            const float one_side = key.sides[0].of(cb, cr);
            const float other_side = key.sides[1].of(cb, cr);
            const float excess = std::max(std::min(one_side, other_side), 0.0F);
            likeness = excess / (key.purity * std::max(std::max(red, green), std::max(blue, darkest_screen)));
            // Skin would be left yellow by the excess alone, so a tinted pixel goes on towards the mean of both sides.
            spill = excess + std::min(2 * excess, std::abs(one_side - other_side) / 2);
        }
        const float opacity = std::min(std::max((key.clear_from - likeness) * key.steepness, 0.0F), 1.0F);
        const float alpha = opacity * static_cast<float>(in.alpha[x]) + 0.5F;
        alpha_out[x] = static_cast<Sample>(static_cast<int>(alpha));
        cb_out[x] = chroma_level(cb - spill * key.spill.cb);
        cr_out[x] = chroma_level(cr - spill * key.spill.cr);
    }
}

void key_frame(const Planes& from, const Planes& to, EffectArguments arguments, const EffectTable* /*table*/) {
    const ChromaKey key(arguments, from.format.colour.matrix);
    const Levels levels = from.format.levels();
    const int width = to.size().width;
    dispatch(to.depth(), [&]<class Sample>(Sample) {
        FullChroma<Sample> cb(from, 0);
        FullChroma<Sample> cr(from, 1);
        const std::vector<Sample> opaque(width, static_cast<Sample>(to.format.pixels.top_level()));
        for (int y = 0; y < to.size().height; ++y) {
            const KeyRow<Sample> in{from.luma.row<Sample>(y), cb.row(y), cr.row(y),
                                    from.has_alpha() ? from.alpha.row<Sample>(y) : opaque.data(), width};
            const std::array out{to.chroma[0].row<Sample>(y), to.chroma[1].row<Sample>(y), to.alpha.row<Sample>(y)};
            if (key.purity < palest_screen) {
                key_row<Sample, true>(key, levels, in, out[0], out[1], out[2]);
            } else {
                key_row<Sample, false>(key, levels, in, out[0], out[1], out[2]);
            }
        }
    });
    copy_plane(from.luma, to.luma, to.depth());
}

}  // namespace

const Effect chromakey{
    .name = "chromakey",
    .summary = "Makes a colour transparent, and removes its spill from what is left.",
    .details = "It goes by the purity of the colour and not by its brightness, so shadows on the screen vanish too.",
    .example = R"(open "photo.jpg" |> overlay (open "talk.mp4" |> chromakey "#20b040" tolerance: 60%))",
    .parameters = {{.name = "colour", .help = "the colour of the screen", .is_colour = true},
                   {.name = "tolerance",
                    .help = "how much paler than that colour a pixel may be and still vanish; 0.4 by default",
                    .bounds = Bounds::between(0, Rational(99, 100)),
                    .takes_keyframes = true,
                    .fallback = 0.4},
                   {.name = "softness",
                    .help = "the further range over which pixels become opaque; 0.4 by default",
                    .bounds = Bounds::between(0, 1),
                    .takes_keyframes = true,
                    .fallback = 0.4}},
    .changes_nothing = [](EffectArguments) { return false; },
    .kernel = StraightKernel{.run = key_frame, .adds_alpha = true},
};

}  // namespace vidlang::effects
