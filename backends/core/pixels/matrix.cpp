#include "backends/core/pixels/matrix.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace vidlang {
namespace {

constexpr int fraction_bits = 14;

/// What one step of Cb or Cr in one matrix adds to Y', Cb and Cr in another. Grey is the same in all of them.
std::array<int, 3> effect_of(float blue_step, float red_step, LumaShares from, LumaShares to) {
    const float red = 2 * (1 - from.red) * red_step;
    const float blue = 2 * (1 - from.blue) * blue_step;
    const float green = -(from.red * red + from.blue * blue) / from.green();
    const float luma = to.red * red + to.green() * green + to.blue * blue;
    const auto fixed = [](float value) { return static_cast<int>(std::lround(value * (1 << fraction_bits))); };
    return {fixed(luma * 219 / 224), fixed((blue - luma) / (2 * (1 - to.blue))),
            fixed((red - luma) / (2 * (1 - to.red)))};
}

int weighed(int blue, int blue_weight, int red, int red_weight) {
    return ((blue - 128) * blue_weight + (red - 128) * red_weight + (1 << (fraction_bits - 1))) >> fraction_bits;
}

}  // namespace

LumaShares luma_shares(ColourMatrix matrix) {
    if (matrix == ColourMatrix::bt2020) {
        return {0.2627F, 0.0593F};
    }
    return matrix == ColourMatrix::bt709 ? LumaShares{0.2126F, 0.0722F} : LumaShares{0.299F, 0.114F};
}

void convert_matrix(const Planes& frame, ColourMatrix from, ColourMatrix to) {
    const std::array<int, 3> by_blue = effect_of(1, 0, luma_shares(from), luma_shares(to));
    const std::array<int, 3> by_red = effect_of(0, 1, luma_shares(from), luma_shares(to));
    const int shift = frame.subsampled ? 1 : 0;
    const Size chroma = frame.chroma[0].size;
    const Size size = frame.size();
    std::vector<std::int16_t> lifts(size.width);
    for (int y = 0; y < chroma.height; ++y) {
        std::uint8_t* __restrict blue = frame.chroma[0].row(y);
        std::uint8_t* __restrict red = frame.chroma[1].row(y);
        std::int16_t* __restrict lift = lifts.data();
        for (int x = 0; x < size.width; ++x) {
            lift[x] = static_cast<std::int16_t>(weighed(blue[x >> shift], by_blue[0], red[x >> shift], by_red[0]));
        }
        for (int row = y << shift; row < std::min((y + 1) << shift, size.height); ++row) {
            std::uint8_t* __restrict luma = frame.luma.row(row);
            for (int x = 0; x < size.width; ++x) {
                luma[x] = static_cast<std::uint8_t>(std::clamp(luma[x] + lift[x], 16, 235));
            }
        }
        for (int x = 0; x < chroma.width; ++x) {
            const int new_blue = 128 + weighed(blue[x], by_blue[1], red[x], by_red[1]);
            red[x] =
                static_cast<std::uint8_t>(std::clamp(128 + weighed(blue[x], by_blue[2], red[x], by_red[2]), 16, 240));
            blue[x] = static_cast<std::uint8_t>(std::clamp(new_blue, 16, 240));
        }
    }
}

}  // namespace vidlang
