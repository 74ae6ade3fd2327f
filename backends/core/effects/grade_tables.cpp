#include "backends/core/effects/grade_tables.h"

#include <algorithm>
#include <cmath>

#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

using ChromaFactors = std::vector<std::complex<double>>;

LevelMap luma_map(const std::vector<EffectStep>& steps, std::int64_t frame, const FrameFormat& format) {
    std::vector<std::pair<decltype(ColourFormula::luma), std::vector<double>>> formulas;
    for (const EffectStep& step : steps) {
        if (const auto formula = std::get<ColourFormula>(step.effect->kernel).luma) {
            formulas.emplace_back(formula, step.arguments_at(frame));
        }
    }
    const Levels levels = format.levels();
    return {format.pixels.depth, format.pixels.depth, [&](double level) {
                double luma = 16 + (level - levels.black) * (219 / levels.luma_span);
                for (const auto& [formula, arguments] : formulas) {
                    luma = std::clamp(formula(luma, arguments), 16.0, 235.0);
                }
                return levels.black + (luma - 16) * (levels.luma_span / 219);
            }};
}

std::array<double, 2> graded_chroma(double cb, double cr, const ChromaFactors& factors, const Levels& levels) {
    const double reach = levels.chroma_span / 2;
    double blue = cb - levels.neutral;
    double red = cr - levels.neutral;
    for (const std::complex<double> factor : factors) {
        const double turned_blue = factor.real() * blue - factor.imag() * red;
        red = std::clamp(factor.imag() * blue + factor.real() * red, -reach, reach);
        blue = std::clamp(turned_blue, -reach, reach);
    }
    return {blue + levels.neutral, red + levels.neutral};
}

template <class Sample>
void look_up_pairs(const Planes& from, const Planes& to, const std::array<std::uint16_t, 2>* pairs) {
    constexpr int mask = (1 << depth_of<Sample>)-1;
    const Size size = from.chroma[0].size;
    for (int y = 0; y < size.height; ++y) {
        const auto* blue_in = from.chroma[0].row<Sample>(y);
        const auto* red_in = from.chroma[1].row<Sample>(y);
        auto* blue_out = to.chroma[0].row<Sample>(y);
        auto* red_out = to.chroma[1].row<Sample>(y);
        for (int x = 0; x < size.width; ++x) {
            const auto [blue, red] = pairs[(blue_in[x] & mask) << depth_of<Sample> | (red_in[x] & mask)];
            blue_out[x] = static_cast<Sample>(blue);
            red_out[x] = static_cast<Sample>(red);
        }
    }
}

}  // namespace

GradeTables::GradeTables(const std::vector<EffectStep>& steps, std::int64_t frame, const FrameFormat& format)
    : luma_(luma_map(steps, frame, format)) {
    ChromaFactors factors;
    for (const EffectStep& step : steps) {
        if (const auto factor = std::get<ColourFormula>(step.effect->kernel).chroma_factor) {
            factors.push_back(factor(step.arguments_at(frame)));
        }
    }
    const Levels levels = format.levels();
    const int depth = format.pixels.depth;
    if (std::all_of(factors.begin(), factors.end(), [](std::complex<double> factor) { return factor.imag() == 0; })) {
        chroma_.emplace(depth, depth,
                        [&](double level) { return graded_chroma(level, levels.neutral, factors, levels)[0]; });
        return;
    }
    const long top = format.pixels.top_level();
    const auto rounded = [&](double level) {
        return static_cast<std::uint16_t>(std::clamp(std::lround(level), 0L, top));
    };
    chroma_pairs_.reserve(std::size_t{1} << 2 * depth);
    for (int cb = 0; cb <= top; ++cb) {
        for (int cr = 0; cr <= top; ++cr) {
            const auto [blue, red] = graded_chroma(cb, cr, factors, levels);
            chroma_pairs_.push_back({rounded(blue), rounded(red)});
        }
    }
}

void GradeTables::apply(const Planes& from, const Planes& to) const {
    luma_.apply(from.luma, to.luma);
    copy_plane(from.alpha, to.alpha, to.depth());
    if (chroma_) {
        chroma_->apply(from.chroma[0], to.chroma[0]);
        chroma_->apply(from.chroma[1], to.chroma[1]);
    } else {
        dispatch(to.depth(), [&]<class Sample>(Sample) { look_up_pairs<Sample>(from, to, chroma_pairs_.data()); });
    }
}

}  // namespace vidlang
