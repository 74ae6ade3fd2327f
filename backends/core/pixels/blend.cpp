#include "backends/core/pixels/blend.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "backends/core/pixels/dispatch.h"
#include "backends/core/pixels/subpixel_blend.h"

namespace vidlang {
namespace {

/// Weights have as many bits as samples, which keeps a blend of bytes inside 16 bits.
template <class Sample>
constexpr int full_weight = 1 << depth_of<Sample>;
template <class Sample>
using Product = std::conditional_t<sizeof(Sample) == 1, std::uint16_t, std::uint32_t>;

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

Cover cover_of(Size base, Size top, const Overlap& overlap, int depth) {
    const auto whole = [](double value) { return static_cast<int>(std::lround(std::clamp(value, -1e6, 1e6))); };
    const int x = whole(overlap.x);
    const int y = whole(overlap.y);
    const auto hidden = [&](Direction edge, int length) {
        return overlap.reveal_towards == edge ? length - whole(std::clamp(overlap.reveal, 0.0, 1.0) * length) : 0;
    };
    return {x,
            y,
            std::max(x + hidden(Direction::left, top.width), 0),
            std::min(x + top.width - hidden(Direction::right, top.width), base.width),
            std::max(y + hidden(Direction::up, top.height), 0),
            std::min(y + top.height - hidden(Direction::down, top.height), base.height),
            whole(std::clamp(overlap.opacity, 0.0, 1.0) * (1 << depth))};
}

template <class Sample>
Sample mixed(Sample under, Sample over, Product<Sample> weight) {
    constexpr int full = full_weight<Sample>;
    return static_cast<Sample>(static_cast<Product<Sample>>(under * (full - weight) + over * weight + full / 2) >>
                               depth_of<Sample>);
}

template <class Sample>
Product<Sample> weight_of(Sample alpha, int weight) {
    constexpr int bits = depth_of<Sample>;
    return static_cast<Product<Sample>>(((alpha + (alpha >> (bits - 1))) * weight + full_weight<Sample> / 2) >> bits);
}

/// Blends one plane onto another of the same resolution; `alpha` may be empty.
template <class Sample>
void blend_plane(const Plane& base, const Plane& top, const Plane& alpha, const Cover& cover) {
    const int width = cover.right - cover.left;
    const auto weight = static_cast<Product<Sample>>(cover.weight);
    for (int y = cover.top; y < cover.bottom && width > 0; ++y) {
        Sample* __restrict under = base.row<Sample>(y) + cover.left;
        const Sample* over = top.row<Sample>(y - cover.y) + (cover.left - cover.x);
        if (alpha.data != nullptr) {
            const Sample* solidity = alpha.row<Sample>(y - cover.y) + (cover.left - cover.x);
            for (int x = 0; x < width; ++x) {
                under[x] = mixed(under[x], over[x], weight_of(solidity[x], weight));
            }
        } else if (weight == full_weight<Sample>) {
            std::copy_n(over, width, under);
        } else {
            for (int x = 0; x < width; ++x) {
                under[x] = mixed(under[x], over[x], weight);
            }
        }
    }
}

/// Chroma of a 4:2:0 top on a 4:2:0 base. At an odd position it lies half a chroma sample off.
template <class Sample>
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
    blend_plane<Sample>(base.chroma[0], top.chroma[0], {}, halved);
    blend_plane<Sample>(base.chroma[1], top.chroma[1], {}, halved);
}

/// Chroma of a 4:4:4 top on a 4:2:0 base: each sample takes the four pixels over it, by their weights.
template <class Sample>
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
            const auto from = [&](const Plane& plane) {
                return plane.row<Sample>(y - cover.y) + (cover.left - cover.x);
            };
            const Sample* alpha = top.has_alpha() ? from(top.alpha) : nullptr;
            const Sample* blue = from(top.chroma[0]);
            const Sample* red = from(top.chroma[1]);
            int* __restrict weights = sums[0].data() + cover.left % 2;
            int* __restrict blues = sums[1].data() + cover.left % 2;
            int* __restrict reds = sums[2].data() + cover.left % 2;
            for (int x = 0; x < width; ++x) {
                const int weight =
                    alpha != nullptr ? static_cast<int>(weight_of(alpha[x], cover.weight)) : cover.weight;
                weights[x] += weight;
                blues[x] += weight * blue[x];
                reds[x] += weight * red[x];
            }
        }
        for (std::size_t plane = 0; plane < 2; ++plane) {
            Sample* __restrict under = base.chroma.at(plane).row<Sample>(row) + first;
            const int* weights = sums[0].data();
            const int* over = sums.at(plane + 1).data();
            for (int x = 0; x < count; ++x) {
                const int kept = 4 * full_weight<Sample> - weights[2 * x] - weights[2 * x + 1];
                under[x] =
                    static_cast<Sample>((under[x] * kept + over[2 * x] + over[2 * x + 1] + 2 * full_weight<Sample>) >>
                                        (depth_of<Sample> + 2));
            }
        }
    }
}

/// Porter and Duff's "over" with straight alpha, for a base that is itself see-through.
template <class Sample>
void blend_onto_alpha(const Planes& base, const Planes& top, const Cover& cover) {
    constexpr int opaque = full_weight<Sample> - 1;
    const int shift = top.is_subsampled() ? 1 : 0;
    for (int y = cover.top; y < cover.bottom; ++y) {
        const int top_y = y - cover.y;
        for (int x = cover.left; x < cover.right; ++x) {
            const int top_x = x - cover.x;
            const auto over = static_cast<int>(weight_of<Sample>(
                                  top.has_alpha() ? top.alpha.row<Sample>(top_y)[top_x] : opaque, cover.weight)) *
                              opaque;
            const int total = over + base.alpha.row<Sample>(y)[x] * (full_weight<Sample> - over / opaque);
            if (over == 0) {
                continue;
            }
            const auto share = static_cast<Product<Sample>>((over * full_weight<Sample> + total / 2) / total);
            base.luma.row<Sample>(y)[x] = mixed(base.luma.row<Sample>(y)[x], top.luma.row<Sample>(top_y)[top_x], share);
            for (std::size_t plane = 0; plane < 2; ++plane) {
                Sample& under = base.chroma.at(plane).row<Sample>(y)[x];
                under = mixed(under, top.chroma.at(plane).row<Sample>(top_y >> shift)[top_x >> shift], share);
            }
            base.alpha.row<Sample>(y)[x] = static_cast<Sample>((total + full_weight<Sample> / 2) >> depth_of<Sample>);
        }
    }
}

/// The same for a top that hides what it covers.
template <class Sample>
void copy_onto_alpha(const Planes& base, const Planes& top, const Cover& cover) {
    blend_plane<Sample>(base.luma, top.luma, {}, cover);
    const int shift = top.is_subsampled() ? 1 : 0;
    for (int y = cover.top; y < cover.bottom; ++y) {
        std::fill(base.alpha.row<Sample>(y) + cover.left, base.alpha.row<Sample>(y) + cover.right,
                  static_cast<Sample>(full_weight<Sample> - 1));
        for (std::size_t plane = 0; plane < 2; ++plane) {
            Sample* __restrict under = base.chroma.at(plane).row<Sample>(y);
            const Sample* over = top.chroma.at(plane).row<Sample>((y - cover.y) >> shift);
            for (int x = cover.left; x < cover.right; ++x) {
                under[x] = over[(x - cover.x) >> shift];
            }
        }
    }
}

template <class Sample>
void multiply_alpha(const Plane& alpha, const Planes& mask) {
    const Levels levels = mask.format.levels();
    const auto black = static_cast<int>(levels.black);
    const auto span = static_cast<int>(levels.luma_span);
    const float per_level = 1 / static_cast<float>(span);
    const int width = alpha.size.width;
    for (int y = 0; y < alpha.size.height; ++y) {
        Sample* __restrict row = alpha.row<Sample>(y);
        const Sample* luma = mask.luma.row<Sample>(y);
        for (int x = 0; x < width; ++x) {
            const int product = row[x] * std::min(std::max(luma[x] - black, 0), span) + span / 2;
            row[x] = static_cast<Sample>(static_cast<int>((static_cast<float>(product) + 0.5F) * per_level));
        }
    }
}

template <class Sample>
void blend_frame(const Planes& base, const Planes& top, const Cover& cover) {
    if (base.has_alpha() && !top.has_alpha() && cover.weight == full_weight<Sample>) {
        copy_onto_alpha<Sample>(base, top, cover);
        return;
    }
    if (base.has_alpha()) {
        blend_onto_alpha<Sample>(base, top, cover);
        return;
    }
    blend_plane<Sample>(base.luma, top.luma, top.alpha, cover);
    if (!base.is_subsampled()) {
        blend_plane<Sample>(base.chroma[0], top.chroma[0], top.alpha, cover);
        blend_plane<Sample>(base.chroma[1], top.chroma[1], top.alpha, cover);
    } else if (top.is_subsampled()) {
        blend_halved_chroma<Sample>(base, top, cover);
    } else {
        blend_averaged_chroma<Sample>(base, top, cover);
    }
}

}  // namespace

void blend(const Planes& base, const Planes& top, const Overlap& overlap) {
    if (overlap.mode == BlendMode::mask) {
        dispatch(base.depth(), [&]<class Sample>(Sample) { multiply_alpha<Sample>(base.alpha, top); });
        return;
    }
    if (overlap.mode == BlendMode::over_between_pixels) {
        blend_between_pixels(base, top, overlap);
        return;
    }
    const Cover cover = cover_of(base.size(), top.size(), overlap, base.depth());
    if (cover.left < cover.right && cover.top < cover.bottom && cover.weight > 0) {
        dispatch(base.depth(), [&]<class Sample>(Sample) { blend_frame<Sample>(base, top, cover); });
    }
}

}  // namespace vidlang
