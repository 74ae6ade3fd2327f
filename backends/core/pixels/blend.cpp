#include <algorithm>
#include <cmath>
#include <cstring>
#include <vector>

#include "backends/core/pixels/paint.h"

namespace vidlang {
namespace {

/// Weights count in 256ths, which keeps a blend inside 16 bits.
constexpr int full_weight = 256;

/// A layer on one frame: where the top's corner lies, and the columns and rows of the base that it covers.
struct Cover {
    int x;
    int y;
    int left;
    int right;
    int top;
    int bottom;
    int weight;
};

Cover cover_of(Size base, Size top, const primitive::Layer& layer, std::int64_t frame) {
    const auto whole = [](double value) { return static_cast<int>(std::lround(std::clamp(value, -1e6, 1e6))); };
    const int x = whole(layer.x.at(frame));
    const int y = whole(layer.y.at(frame));
    const int width = whole(std::clamp(layer.reveal.at(frame), 0.0, 1.0) * top.width);
    return {x,
            y,
            std::max(x, 0),
            std::min(x + width, base.width),
            std::max(y, 0),
            std::min(y + top.height, base.height),
            whole(std::clamp(layer.opacity.at(frame), 0.0, 1.0) * full_weight)};
}

std::uint8_t mixed(std::uint8_t under, std::uint8_t over, std::uint16_t weight) {
    return static_cast<std::uint8_t>(
        static_cast<std::uint16_t>(under * (full_weight - weight) + over * weight + full_weight / 2) >> 8);
}

std::uint16_t weight_of(std::uint8_t alpha, int weight) {
    return static_cast<std::uint16_t>(((alpha + (alpha >> 7)) * weight + full_weight / 2) >> 8);
}

/// Blends one plane onto another of the same resolution; `alpha` may be empty.
void blend_plane(const Plane& base, const Plane& top, const Plane& alpha, const Cover& cover) {
    const int width = cover.right - cover.left;
    const auto weight = static_cast<std::uint16_t>(cover.weight);
    for (int y = cover.top; y < cover.bottom && width > 0; ++y) {
        std::uint8_t* __restrict under = base.row(y) + cover.left;
        const std::uint8_t* over = top.row(y - cover.y) + (cover.left - cover.x);
        if (alpha.data != nullptr) {
            const std::uint8_t* solidity = alpha.row(y - cover.y) + (cover.left - cover.x);
            for (int x = 0; x < width; ++x) {
                under[x] = mixed(under[x], over[x], weight_of(solidity[x], weight));
            }
        } else if (weight == full_weight) {
            std::memcpy(under, over, width);
        } else {
            for (int x = 0; x < width; ++x) {
                under[x] = mixed(under[x], over[x], weight);
            }
        }
    }
}

/// Chroma of a 4:2:0 top on a 4:2:0 base. At an odd position it lies half a chroma sample off.
void blend_halved_chroma(const Planes& base, const Planes& top, const Cover& cover) {
    const int x = cover.x >> 1;
    const int y = cover.y >> 1;
    const Size size = top.chroma[0].size;
    const Cover halved{x,
                       y,
                       cover.left / 2,
                       std::min((cover.right + 1) / 2, x + size.width),
                       cover.top / 2,
                       std::min((cover.bottom + 1) / 2, y + size.height),
                       cover.weight};
    blend_plane(base.chroma[0], top.chroma[0], {}, halved);
    blend_plane(base.chroma[1], top.chroma[1], {}, halved);
}

/// Chroma of a 4:4:4 top on a 4:2:0 base: each sample takes the four pixels over it, by their weights.
void blend_averaged_chroma(const Planes& base, const Planes& top, const Cover& cover) {
    const int first = cover.left / 2;
    const int count = (cover.right + 1) / 2 - first;
    const int width = cover.right - cover.left;
    // The weights, then the weighted Cb and Cr, of a pair of rows. Pixels that the top misses stay at 0.
    std::array<std::vector<int>, 3> sums;
    for (int row = cover.top / 2; row < (cover.bottom + 1) / 2; ++row) {
        for (std::vector<int>& sum : sums) {
            sum.assign(static_cast<std::size_t>(count) * 2, 0);
        }
        for (int y = std::max(row * 2, cover.top); y < std::min(row * 2 + 2, cover.bottom); ++y) {
            const auto from = [&](const Plane& plane) { return plane.row(y - cover.y) + (cover.left - cover.x); };
            const std::uint8_t* alpha = top.has_alpha() ? from(top.alpha) : nullptr;
            const std::uint8_t* blue = from(top.chroma[0]);
            const std::uint8_t* red = from(top.chroma[1]);
            int* __restrict weights = sums[0].data() + cover.left % 2;
            int* __restrict blues = sums[1].data() + cover.left % 2;
            int* __restrict reds = sums[2].data() + cover.left % 2;
            for (int x = 0; x < width; ++x) {
                const int weight = alpha != nullptr ? weight_of(alpha[x], cover.weight) : cover.weight;
                weights[x] += weight;
                blues[x] += weight * blue[x];
                reds[x] += weight * red[x];
            }
        }
        for (std::size_t plane = 0; plane < 2; ++plane) {
            std::uint8_t* __restrict under = base.chroma.at(plane).row(row) + first;
            const int* weights = sums[0].data();
            const int* over = sums.at(plane + 1).data();
            for (int x = 0; x < count; ++x) {
                const int kept = 4 * full_weight - weights[2 * x] - weights[2 * x + 1];
                under[x] = static_cast<std::uint8_t>((under[x] * kept + over[2 * x] + over[2 * x + 1] + 512) >> 10);
            }
        }
    }
}

/// Porter and Duff's "over" with straight alpha, for a base that is itself see-through.
void blend_onto_alpha(const Planes& base, const Planes& top, const Cover& cover) {
    const int shift = top.subsampled ? 1 : 0;
    for (int y = cover.top; y < cover.bottom; ++y) {
        const int top_y = y - cover.y;
        for (int x = cover.left; x < cover.right; ++x) {
            const int top_x = x - cover.x;
            const int over = weight_of(top.has_alpha() ? top.alpha.row(top_y)[top_x] : 255, cover.weight) * 255;
            const int total = over + base.alpha.row(y)[x] * (full_weight - over / 255);
            if (over == 0) {
                continue;
            }
            const auto share = static_cast<std::uint16_t>((over * full_weight + total / 2) / total);
            base.luma.row(y)[x] = mixed(base.luma.row(y)[x], top.luma.row(top_y)[top_x], share);
            for (std::size_t plane = 0; plane < 2; ++plane) {
                std::uint8_t& under = base.chroma.at(plane).row(y)[x];
                under = mixed(under, top.chroma.at(plane).row(top_y >> shift)[top_x >> shift], share);
            }
            base.alpha.row(y)[x] = static_cast<std::uint8_t>((total + full_weight / 2) >> 8);
        }
    }
}

}  // namespace

void blend(const Planes& base, const Planes& top, const primitive::Layer& layer, std::int64_t frame) {
    const Cover cover = cover_of(base.size(), top.size(), layer, frame);
    if (cover.left >= cover.right || cover.top >= cover.bottom || cover.weight == 0) {
        return;
    }
    if (base.has_alpha()) {
        blend_onto_alpha(base, top, cover);
        return;
    }
    blend_plane(base.luma, top.luma, top.alpha, cover);
    if (!base.subsampled) {
        blend_plane(base.chroma[0], top.chroma[0], top.alpha, cover);
        blend_plane(base.chroma[1], top.chroma[1], top.alpha, cover);
    } else if (top.subsampled) {
        blend_halved_chroma(base, top, cover);
    } else {
        blend_averaged_chroma(base, top, cover);
    }
}

}  // namespace vidlang
