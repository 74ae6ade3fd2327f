#include "backends/core/pixels/grade.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numbers>

#include "backends/core/pixels/look_up.h"

namespace vidlang {
namespace {

using Kind = Adjustment::Kind;

double graded_luma(double luma, const std::vector<Adjustment>& adjustments) {
    for (const auto [kind, amount] : adjustments) {
        if (kind == Kind::brightness) {
            luma = 16 + (luma - 16) * amount;
        } else if (kind == Kind::contrast) {
            luma = 125.5 + (luma - 125.5) * amount;
        } else if (kind == Kind::gamma) {
            luma = 16 + 219 * std::pow(std::max(luma - 16, 0.0) / 219, 1 / amount);
        } else {
            continue;
        }
        luma = std::clamp(luma, 16.0, 235.0);
    }
    return luma;
}

/// Every command acts on (Cb, Cr) as a multiplication by a complex number.
struct ChromaFactor {
    double real;
    double imaginary;
};

std::vector<ChromaFactor> chroma_factors(const std::vector<Adjustment>& adjustments) {
    std::vector<ChromaFactor> factors;
    for (const auto [kind, amount] : adjustments) {
        if (kind == Kind::hue) {
            const double angle = amount * std::numbers::pi / 180;
            factors.push_back({std::cos(angle), std::sin(angle)});
        } else if (kind == Kind::brightness || kind == Kind::saturation) {
            factors.push_back({amount, 0});
        }
    }
    return factors;
}

std::array<std::uint8_t, 2> graded_chroma(int cb, int cr, const std::vector<ChromaFactor>& factors) {
    double blue = cb - 128;
    double red = cr - 128;
    for (const auto [real, imaginary] : factors) {
        const double turned_blue = real * blue - imaginary * red;
        red = std::clamp(imaginary * blue + real * red, -112.0, 112.0);
        blue = std::clamp(turned_blue, -112.0, 112.0);
    }
    return {static_cast<std::uint8_t>(std::lround(blue + 128)), static_cast<std::uint8_t>(std::lround(red + 128))};
}

}  // namespace

GradeTables::GradeTables(const std::vector<Adjustment>& adjustments) {
    const std::vector<ChromaFactor> factors = chroma_factors(adjustments);
    for (int level = 0; level < 256; ++level) {
        luma_[level] = static_cast<std::uint8_t>(std::lround(graded_luma(level, adjustments)));
        chroma_[level] = graded_chroma(level, 128, factors)[0];
    }
    if (std::any_of(adjustments.begin(), adjustments.end(), [](Adjustment a) { return a.kind == Kind::hue; })) {
        chroma_pairs_.resize(std::size_t{1} << 16);
        for (int pair = 0; pair < 1 << 16; ++pair) {
            chroma_pairs_[pair] = graded_chroma(pair >> 8, pair & 255, factors);
        }
    }
}

void GradeTables::apply(const Planes& from, const Planes& to) const {
    look_up(from.luma, to.luma, luma_);
    if (from.has_alpha() && from.alpha.data != to.alpha.data) {
        for (int y = 0; y < from.size().height; ++y) {
            std::memcpy(to.alpha.row(y), from.alpha.row(y), from.size().width);
        }
    }
    if (chroma_pairs_.empty()) {
        look_up(from.chroma[0], to.chroma[0], chroma_);
        look_up(from.chroma[1], to.chroma[1], chroma_);
        return;
    }
    const auto* pairs = chroma_pairs_.data();
    const Size size = from.chroma[0].size;
    for (int y = 0; y < size.height; ++y) {
        const std::uint8_t* blue_in = from.chroma[0].row(y);
        const std::uint8_t* red_in = from.chroma[1].row(y);
        std::uint8_t* blue_out = to.chroma[0].row(y);
        std::uint8_t* red_out = to.chroma[1].row(y);
        for (int x = 0; x < size.width; ++x) {
            const auto [blue, red] = pairs[blue_in[x] * 256 + red_in[x]];
            blue_out[x] = blue;
            red_out[x] = red;
        }
    }
}

}  // namespace vidlang
