#include "backends/core/pixels/subpixel_blend.h"

#include <algorithm>
#include <cmath>

#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

/// Where a plane lies along one side of another, and the samples of that one which it touches.
struct ShiftedSide {
    ShiftedSide(double position, int own_length, int room)
        : offset(static_cast<int>(std::floor(position))),
          fraction(static_cast<float>(position - offset)),
          length(own_length),
          begin(std::max(offset, 0)),
          end(std::min(offset + own_length + 1, room)) {}

    int count() const { return std::max(end - begin, 0); }

    int offset;
    float fraction;
    int length;
    int begin;
    int end;
};

/// Gives the rows of a shifted plane, which is 0 beyond its edges.
class ShiftedRows {
public:
    ShiftedRows(const ShiftedSide& across, const ShiftedSide& down)
        : across_(across), down_(down), line_(across.count() + 1), row_(across.count()) {}

    /// Row `y` of the lower plane, from the first touched column. `row_at(y)(x)` is a sample of the shifted plane.
    template <class RowAt>
    const float* row(int y, const RowAt& row_at) {
        const int lower = y - down_.offset;
        const float upper_weight = lower > 0 ? down_.fraction : 0;
        const float lower_weight = lower < down_.length ? 1 - down_.fraction : 0;
        const auto above = row_at(std::max(lower - 1, 0));
        const auto below = row_at(std::min(lower, down_.length - 1));
        const int first = across_.begin - across_.offset - 1;
        const int end = std::min(across_.end - across_.offset, across_.length);
        float* __restrict line = line_.data();
        for (int x = std::max(first, 0); x < end; ++x) {
            line[x - first] = above(x) * upper_weight + below(x) * lower_weight;
        }
        float* __restrict out = row_.data();
        const float fraction = across_.fraction;
        for (int x = 0, count = across_.count(); x < count; ++x) {
            out[x] = line[x] * fraction + line[x + 1] * (1 - fraction);
        }
        return out;
    }

private:
    ShiftedSide across_;
    ShiftedSide down_;
    std::vector<float> line_;
    std::vector<float> row_;
};

template <class Sample>
Sample nearest_sample(float level) {
    return static_cast<Sample>(
        static_cast<int>(level + 0.5F));  // NOLINT(bugprone-incorrect-roundings): never negative.
}

template <class Sample>
void blend_opaque_plane(const Plane& base, const Plane& top, double left, double upper, float opacity) {
    const ShiftedSide across(left, top.size.width, base.size.width);
    const ShiftedSide down(upper, top.size.height, base.size.height);
    const int count = across.count();
    ShiftedRows covers(across, down);
    ShiftedRows levels(across, down);
    for (int y = down.begin; y < down.end && count > 0; ++y) {
        const float* cover = covers.row(y, [](int) { return [](int) { return 1.0F; }; });
        const float* level = levels.row(y, [&](int line) {
            return [samples = top.row<Sample>(line)](int x) { return static_cast<float>(samples[x]); };
        });
        Sample* __restrict under = base.row<Sample>(y) + across.begin;
        for (int x = 0; x < count; ++x) {
            const auto own = static_cast<float>(under[x]);
            under[x] = nearest_sample<Sample>(own + opacity * (level[x] - cover[x] * own));
        }
    }
}

/// Fills `to`, which has alpha, with the touched part of the shifted top. Colours are weighed by their alpha.
template <class Sample, bool HasAlpha, bool Subsampled>
void shift_frame(const Planes& top, const Planes& to, const ShiftedSide& across, const ShiftedSide& down) {
    const auto alpha_row = [&](int line) {
        return [samples = top.alpha.row<Sample>(line), opaque = top.format.pixels.top_level()](int x) {
            return static_cast<float>(HasAlpha ? samples[x] : opaque);
        };
    };
    ShiftedRows alphas(across, down);
    ShiftedRows levels(across, down);
    const int count = across.count();
    for (int y = down.begin; y < down.end; ++y) {
        const float* alpha = alphas.row(y, alpha_row);
        std::transform(alpha, alpha + count, to.alpha.row<Sample>(y - down.begin),
                       [](float level) { return nearest_sample<Sample>(level); });
        const auto shift = [&](const Plane& input, const Plane& output, auto halved) {
            const float* level = levels.row(y, [&](int line) {
                return [samples = input.row<Sample>(halved ? line / 2 : line), weight = alpha_row(line)](int x) {
                    return weight(x) * static_cast<float>(samples[decltype(halved)::value ? x / 2 : x]);
                };
            });
            Sample* __restrict out = output.row<Sample>(y - down.begin);
            for (int x = 0; x < count; ++x) {
                out[x] = nearest_sample<Sample>(level[x] / std::max(alpha[x], 0.001F));
            }
        };
        shift(top.luma, to.luma, std::false_type{});
        shift(top.chroma[0], to.chroma[0], std::bool_constant<Subsampled>{});
        shift(top.chroma[1], to.chroma[1], std::bool_constant<Subsampled>{});
    }
}

}  // namespace

void blend_between_pixels(const Planes& base, const Planes& top, const Overlap& overlap) {
    const double x = std::clamp(overlap.x, -1e6, 1e6);
    const double y = std::clamp(overlap.y, -1e6, 1e6);
    if (!base.has_alpha() && top.format.pixels == base.format.pixels) {
        const auto opacity = static_cast<float>(std::clamp(overlap.opacity, 0.0, 1.0));
        const double chroma = base.is_subsampled() ? 0.5 : 1;
        dispatch(base.depth(), [&]<class Sample>(Sample) {
            blend_opaque_plane<Sample>(base.luma, top.luma, x, y, opacity);
            for (std::size_t plane = 0; plane < 2; ++plane) {
                blend_opaque_plane<Sample>(base.chroma.at(plane), top.chroma.at(plane), x * chroma, y * chroma,
                                           opacity);
            }
        });
        return;
    }
    const ShiftedSide across(x, top.size().width, base.size().width);
    const ShiftedSide down(y, top.size().height, base.size().height);
    if (across.count() == 0 || down.count() == 0) {
        return;
    }
    const FrameBuffer shifted({across.count(), down.count()}, top.format.with_alpha(true));
    dispatch(base.depth(), [&]<class Sample>(Sample) {
        if (top.has_alpha()) {
            shift_frame<Sample, true, false>(top, shifted.planes(), across, down);
        } else if (top.is_subsampled()) {
            shift_frame<Sample, false, true>(top, shifted.planes(), across, down);
        } else {
            shift_frame<Sample, false, false>(top, shifted.planes(), across, down);
        }
    });
    blend(base, shifted.planes(),
          {static_cast<double>(across.begin), static_cast<double>(down.begin), overlap.opacity});
}

}  // namespace vidlang
