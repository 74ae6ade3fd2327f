#include "backends/core/effects/lut.h"

#include <algorithm>
#include <cmath>

#include "tests/backends/core/effects/effect_fixture.h"
#include "tests/backends/core/effects/rgb_formulas.h"

namespace vidlang::test {
namespace {

double place_in(const Lut::Grid& grid, Rgb colour, std::size_t channel) {
    const double share = (colour.at(channel) - grid.low.at(channel)) / (grid.high.at(channel) - grid.low.at(channel));
    return std::clamp(share, 0.0, 1 - 1e-12) * (grid.size - 1);
}

Rgb through_curves(const Lut::Grid& curves, Rgb colour) {
    for (std::size_t channel = 0; channel < 3 && curves.size > 0; ++channel) {
        const double place = place_in(curves, colour, channel);
        const auto step = static_cast<std::size_t>(place);
        colour.at(channel) = std::lerp(curves.entries.at(step).at(channel), curves.entries.at(step + 1).at(channel),
                                       place - std::floor(place));
    }
    return colour;
}

/// Goes along one edge of the cell for each channel, from the largest share to the smallest.
Rgb through_cube(const Lut::Grid& cube, Rgb colour) {
    if (cube.size == 0) {
        return colour;
    }
    std::vector<std::pair<double, int>> edges;
    int corner = 0;
    for (int channel = 0, stride = 1; channel < 3; ++channel, stride *= cube.size) {
        const double place = place_in(cube, colour, channel);
        corner += stride * static_cast<int>(place);
        edges.emplace_back(place - std::floor(place), stride);
    }
    std::sort(edges.rbegin(), edges.rend());
    std::copy_n(cube.entries.at(corner).begin(), 3, colour.begin());
    for (const auto& [share, stride] : edges) {
        for (std::size_t channel = 0; channel < 3; ++channel) {
            colour.at(channel) +=
                share * (cube.entries.at(corner + stride).at(channel) - cube.entries.at(corner).at(channel));
        }
        corner += stride;
    }
    return colour;
}

class LookUpTable : public EffectFixture {
protected:
    Lut::Grid random_grid(int size, std::size_t entries) {
        std::uniform_real_distribution<float> value(-0.1F, 1.1F);
        Lut::Grid grid{.size = size};
        while (grid.entries.size() < entries) {
            grid.entries.push_back({value(random), value(random), value(random), 0});
        }
        return grid;
    }

    void expect_formula(const Lut& table, double strength) {
        for (const FrameFormat& format : formats()) {
            const Scale scale(format);
            // Wider than one of the kernel's runs.
            const FrameBuffer frame = random_frame(format, {133, 3});
            const Planes& from = frame.planes();
            const int cover = format.pixels.subsampled ? 2 : 1;
            const auto graded = [&](int plane, int x, int y) {
                const Rgb before =
                    rgb_of({level_at(from, 0, std::min(x, 132), std::min(y, 2)),
                            level_at(from, 1, x / cover, y / cover), level_at(from, 2, x / cover, y / cover)},
                           scale);
                Rgb after = through_cube(table.cube, through_curves(table.curves, before));
                std::transform(
                    before.begin(), before.end(), after.begin(), after.begin(),
                    [&](double old, double value) { return std::lerp(old, std::clamp(value, 0.0, 1.0), strength); });
                return levels_of(after, scale).at(plane);
            };
            const auto formula = [&](int plane, int x, int y) {
                if (plane == 3) {
                    return level_at(from, 3, x, y);
                }
                const int side = plane == 0 ? 1 : cover;
                double sum = 0;
                for (int at = 0; at < side * side; ++at) {
                    sum += graded(plane, x * side + at % side, y * side + at / side);
                }
                return std::clamp(sum / (side * side), 0.0, scale.top);
            };
            EXPECT_TRUE(follows(applied({{&effects::lut, {{strength}}, std::make_shared<Lut>(table)}}, from).planes(),
                                formula));
        }
    }
};
INSTANTIATE_TEST_SUITE_P(, LookUpTable, KernelFixture::variants(), KernelFixture::variant_name);

TEST_P(LookUpTable, InterpolatesACubeByTetrahedra) {
    Lut table;
    table.cube = random_grid(4, 64);
    expect_formula(table, 1);
}

TEST_P(LookUpTable, FollowsCurvesOverTheirOwnRanges) {
    Lut table;
    table.curves = random_grid(5, 5);
    table.curves.low = {0.1F, 0, -0.2F};
    table.curves.high = {0.9F, 2, 1};
    expect_formula(table, 1);
}

TEST_P(LookUpTable, LeadsCurvesIntoTheCubeAndMixesByStrength) {
    Lut table;
    table.curves = random_grid(3, 3);
    table.cube = random_grid(2, 8);
    expect_formula(table, 0.7);
}

}  // namespace
}  // namespace vidlang::test
