#include "backends/core/effects/stabilize.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "backends/core/pixels/dispatch.h"

namespace vidlang::effects {
namespace {

using CubicTaps = float __attribute__((vector_size(16)));
constexpr int cubic_phases = 256;

/// Catmull-Rom's curve, a share `t` of the way from `b` to `c`. Bilinear sampling would make the sharpness flicker.
float catmull_rom(float a, float b, float c, float d, float t) {
    return b + 0.5F * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/// The input's place for each sample of the output: `origin + across * x + down * y`.
struct SampleGrid {
    std::complex<double> origin;
    std::complex<double> across;
    std::complex<double> down;
};

/// `span` is the frame's size in the plane's samples, which for chroma may end in a half.
SampleGrid grid_for(const SteadiedShot& shot, CameraMove correction, std::complex<double> span) {
    const auto in_samples = [&](std::complex<double> heights) {
        return std::complex(heights.real() * span.real() / shot.aspect, heights.imag() * span.imag());
    };
    const std::complex<double> turn = std::polar<double>(1 / shot.zoom, correction.angle);
    const std::complex<double> across = in_samples(turn * shot.aspect / span.real());
    const std::complex<double> down = in_samples(turn * std::complex(0.0, 1 / span.imag()));
    const std::complex<double> centre = span / 2.0 - std::complex(0.5, 0.5);
    return {centre + in_samples({correction.x, correction.y}) - across * centre.real() - down * centre.imag(), across,
            down};
}

/// Samples every column of a plane on a line that starts at the height `top` and falls by `slope`. The edges repeat.
template <class Sample>
void sample_line(const Plane& from, double top, double slope, float* __restrict line) {
    const int width = from.size.width;
    for (int begin = 0; begin < width;) {
        const double row = std::floor(top + slope * begin);
        const double room = slope == 0 ? width : (row + (slope > 0 ? 1 : 0) - top) / slope;
        const int end = static_cast<int>(std::clamp<double>(std::ceil(room), begin + 1, width));
        const auto samples = [&](int down) {
            return from.row<Sample>(std::clamp(static_cast<int>(row) + down, 0, from.size.height - 1));
        };
        const std::array rows{samples(-1), samples(0), samples(1), samples(2)};
        const auto share = static_cast<float>(top - row);
        const auto fall = static_cast<float>(slope);
        for (int x = begin; x < end; ++x) {
            line[x] = catmull_rom(rows[0][x], rows[1][x], rows[2][x], rows[3][x], share + fall * static_cast<float>(x));
        }
        begin = end;
    }
}

/// An output row lies on a nearly level line of the input, so it is made in two passes: down to that line, and along
/// it.
template <class Sample>
void steady_plane(const Plane& from, const Plane& to, const SampleGrid& grid) {
    static const auto weights = [] {
        std::array<std::array<float, 4>, cubic_phases> table{};
        for (int phase = 0; phase < cubic_phases; ++phase) {
            const float t = static_cast<float>(phase) / cubic_phases;
            table[phase] = {catmull_rom(1, 0, 0, 0, t), catmull_rom(0, 1, 0, 0, t), catmull_rom(0, 0, 1, 0, t),
                            catmull_rom(0, 0, 0, 1, t)};
        }
        return table;
    }();
    const int width = to.size.width;
    std::vector<float> line_store(width + 3);
    std::vector<int> place_store(width);
    std::vector<float> product_store(std::size_t{4} * width);
    float* __restrict line = line_store.data();
    int* __restrict places = place_store.data();
    float* __restrict products = product_store.data();
    const double slope = grid.across.imag() / grid.across.real();
    const auto pace = static_cast<float>(grid.across.real() * cubic_phases);
    for (int y = 0; y < to.size.height; ++y) {
        const std::complex<double> start = grid.origin + grid.down * static_cast<double>(y);
        sample_line<Sample>(from, start.imag() - slope * start.real(), slope, line + 1);
        line[0] = line[1];
        line[width + 2] = line[width + 1] = line[width];
        const auto first = static_cast<float>(start.real() * cubic_phases + 0.5);
        for (int x = 0; x < width; ++x) {
            places[x] = std::min(std::max(static_cast<int>(first + pace * static_cast<float>(x)), 0),
                                 (width - 1) * cubic_phases);
        }
        for (int x = 0; x < width; ++x) {
            const auto place = static_cast<unsigned>(places[x]);
            CubicTaps levels;
            CubicTaps shares;
            std::memcpy(&levels, line + place / cubic_phases, sizeof levels);
            std::memcpy(&shares, &weights[place % cubic_phases], sizeof shares);
            levels *= shares;
            std::memcpy(products + 4 * x, &levels, sizeof levels);
        }
        Sample* __restrict out = to.row<Sample>(y);
        for (int x = 0; x < width; ++x) {
            const float level =
                0.5F + products[4 * x] + products[4 * x + 1] + products[4 * x + 2] + products[4 * x + 3];
            out[x] = static_cast<Sample>(std::min(std::max(static_cast<int>(level), 0), (1 << depth_of<Sample>)-1));
        }
    }
}

void steady_frame(const Planes& from, const Planes& to, EffectArguments frame, const EffectTable* table) {
    const auto& shot = dynamic_cast<const SteadiedShot&>(*table);
    // A time on the border of two frames shows the earlier one, however it was rounded.
    const double number =
        std::clamp(std::ceil(frame[0] - 1e-6) - 1, 0.0, static_cast<double>(shot.corrections.size() - 1));
    const CameraMove correction = shot.corrections[static_cast<std::size_t>(number)];
    const std::complex<double> size(to.size().width, to.size().height);
    const SampleGrid full = grid_for(shot, correction, size);
    const SampleGrid chroma = to.is_subsampled() ? grid_for(shot, correction, size / 2.0) : full;
    const auto steady = [&](const Plane& input, const Plane& output, const SampleGrid& grid) {
        dispatch(to.depth(), [&]<class Sample>(Sample) { steady_plane<Sample>(input, output, grid); });
    };
    steady(from.luma, to.luma, full);
    steady(from.chroma[0], to.chroma[0], chroma);
    steady(from.chroma[1], to.chroma[1], chroma);
    if (to.has_alpha()) {
        steady(from.alpha, to.alpha, full);
    }
}

}  // namespace

const Effect stabilize{
    .name = "stabilize",
    .summary = "Steadies shaky footage.",
    .details =
        "It smooths the camera's path, and zooms each shot just enough to hide the edges. Text and stills over the "
        "footage stay where they are.",
    .example = R"(open "talk.mp4" |> stabilize smoothing: 1)",
    .parameters = {{"frame", "the place in the shot"}},
    .changes_nothing = [](EffectArguments) { return false; },
    .kernel = StraightKernel{steady_frame},
};

}  // namespace vidlang::effects
