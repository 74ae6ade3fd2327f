#include "backends/core/effects/lut.h"

#include <algorithm>
#include <cstring>

#include "backends/core/effects/catalogue.h"
#include "backends/core/effects/rgb_weights.h"
#include "backends/core/pixels/dispatch.h"

namespace vidlang::effects {
namespace {

/// A row is graded in runs of this many pixels, whose working values stay in the first-level cache.
constexpr int lut_run = 128;
using RunValues = std::array<float, lut_run>;
using RunColours = std::array<RunValues, 3>;
using LutEntry = float __attribute__((vector_size(16)));

float within(float value, float low, float high) {
    return std::min(std::max(value, low), high);
}

/// Where each value lies along one channel of a grid: the step below it, and its share of the way to the next.
struct GridPlaces {
    std::array<int, lut_run> step;
    RunValues share;

    void find(const RunValues& values, const Lut::Grid& grid, std::size_t channel) {
        const int last = grid.size - 1;
        const float low = grid.low[channel];
        const float scale = static_cast<float>(last) / (grid.high[channel] - low);
        for (int x = 0; x < lut_run; ++x) {
            const float place = within((values[x] - low) * scale, 0, static_cast<float>(last));
            step[x] = std::min(static_cast<int>(place), last - 1);
            share[x] = place - static_cast<float>(step[x]);
        }
    }
};

void follow_curves(const Lut::Grid& curves, RunColours& colours) {
    GridPlaces places;
    for (std::size_t channel = 0; channel < 3; ++channel) {
        places.find(colours[channel], curves, channel);
        for (int x = 0; x < lut_run; ++x) {
            const float below = curves.entries[places.step[x]][channel];
            colours[channel][x] = below + (curves.entries[places.step[x] + 1][channel] - below) * places.share[x];
        }
    }
}

/// Tetrahedral interpolation walks from a cell's lowest corner to its highest, along the largest share first.
void follow_cube(const Lut::Grid& cube, RunColours& colours) {
    std::array<GridPlaces, 3> places;
    for (std::size_t channel = 0; channel < 3; ++channel) {
        places[channel].find(colours[channel], cube, channel);
    }
    const int green_step = cube.size;
    const int blue_step = cube.size * cube.size;
    const int diagonal = 1 + green_step + blue_step;
    std::array<std::array<int, lut_run>, 3> corners;
    std::array<RunValues, 4> weights;
    for (int x = 0; x < lut_run; ++x) {
        const float red = places[0].share[x];
        const float green = places[1].share[x];
        const float blue = places[2].share[x];
        const float more = red > green ? red : green;
        const float less = red > green ? green : red;
        const int step_of_more = red > green ? 1 : green_step;
        const float most = blue > more ? blue : more;
        const float least = blue < less ? blue : less;
        const float middle = red + green + blue - most - least;
        const int lowest = places[0].step[x] + places[1].step[x] * green_step + places[2].step[x] * blue_step;
        corners[0][x] = lowest;
        corners[1][x] = lowest + (blue > more ? blue_step : step_of_more);
        corners[2][x] = lowest + diagonal - (blue < less ? blue_step : 1 + green_step - step_of_more);
        weights[0][x] = 1 - most;
        weights[1][x] = most - middle;
        weights[2][x] = middle - least;
        weights[3][x] = least;
    }
    const auto entry = [entries = cube.entries.data()](int index) {
        LutEntry values;
        std::memcpy(&values, entries + index, sizeof values);
        return values;
    };
    std::array<float, std::size_t{4} * lut_run> mixed;
    for (int x = 0; x < lut_run; ++x) {
        const LutEntry sum = entry(corners[0][x]) * weights[0][x] + entry(corners[1][x]) * weights[1][x] +
                             entry(corners[2][x]) * weights[2][x] + entry(corners[0][x] + diagonal) * weights[3][x];
        std::memcpy(&mixed[4 * x], &sum, sizeof sum);
    }
    for (int x = 0; x < lut_run; ++x) {
        colours[0][x] = mixed[4 * x];
        colours[1][x] = mixed[4 * x + 1];
        colours[2][x] = mixed[4 * x + 2];
    }
}

/// Grades the pixels under one run of chroma samples. Each takes its sample as it is, and the sample becomes their
/// mean, so a table that changes nothing does not blur the colours.
template <class Sample, int Cover>
class LutRuns {
public:
    LutRuns(const Planes& from, const Planes& to, const Lut& table, float strength)
        : from_(from), to_(to), table_(table), strength_(strength), matrix_(from.format.colour.matrix) {}

    void grade(int left, int chroma_row) const {
        const int count = std::min(lut_run, to_.size().width - left);
        const int chroma_count = (count + Cover - 1) / Cover;
        const RunValues cb = read_chroma(from_.chroma[0].row<Sample>(chroma_row) + left / Cover, chroma_count);
        const RunValues cr = read_chroma(from_.chroma[1].row<Sample>(chroma_row) + left / Cover, chroma_count);
        RunColours sums{};
        for (int down = 0; down < Cover; ++down) {
            const int y = std::min(chroma_row * Cover + down, to_.size().height - 1);
            const RunColours colours = graded(read_luma(from_.luma.row<Sample>(y) + left, count), cb, cr);
            write<1>(colours, matrix_.luma, black_, luma_span_, to_.luma.row<Sample>(y) + left, count);
            for (std::size_t channel = 0; channel < 3; ++channel) {
                for (int x = 0; x < lut_run; ++x) {
                    sums[channel][x] += colours[channel][x];
                }
            }
        }
        const float span = chroma_span_ / (Cover * Cover);
        write<Cover>(sums, matrix_.cb, neutral_, span, to_.chroma[0].row<Sample>(chroma_row) + left / Cover,
                     chroma_count);
        write<Cover>(sums, matrix_.cr, neutral_, span, to_.chroma[1].row<Sample>(chroma_row) + left / Cover,
                     chroma_count);
    }

private:
    RunValues read_luma(const Sample* in, int count) const {
        RunValues values;
        const float scale = 1 / luma_span_;
        for (int x = 0; x < count; ++x) {
            values[x] = (static_cast<float>(in[x]) - black_) * scale;
        }
        std::fill(values.begin() + count, values.end(), values[count - 1]);
        return values;
    }

    RunValues read_chroma(const Sample* in, int count) const {
        RunValues values;
        const float scale = 1 / chroma_span_;
        for (int x = 0; x < count; ++x) {
            values[x * Cover] = values[x * Cover + Cover - 1] = (static_cast<float>(in[x]) - neutral_) * scale;
        }
        std::fill(values.begin() + count * Cover, values.end(), 0.0F);
        return values;
    }

    RunColours graded(const RunValues& luma, const RunValues& cb, const RunValues& cr) const {
        RunColours before;
        for (std::size_t channel = 0; channel < 3; ++channel) {
            const ChromaWeights weights = matrix_.above_luma[channel];
            for (int x = 0; x < lut_run; ++x) {
                before[channel][x] = luma[x] + weights.of(cb[x], cr[x]);
            }
        }
        RunColours colours = before;
        if (table_.curves.size > 0) {
            follow_curves(table_.curves, colours);
        }
        if (table_.cube.size > 0) {
            follow_cube(table_.cube, colours);
        }
        const float strength = strength_;
        for (std::size_t channel = 0; channel < 3; ++channel) {
            for (int x = 0; x < lut_run; ++x) {
                colours[channel][x] =
                    within(colours[channel][x], 0, 1) * strength + before[channel][x] * (1 - strength);
            }
        }
        return colours;
    }

    /// Each sample is made of `Across` neighbours.
    template <int Across>
    static void write(const RunColours& colours, std::array<float, 3> shares, float zero, float span,
                      Sample* __restrict out, int count) {
        for (int x = 0; x < count; ++x) {
            const auto sum = [x](const RunValues& values) {
                return Across == 1 ? values[x] : values[Across * x] + values[Across * x + Across - 1];
            };
            const float value = shares[0] * sum(colours[0]) + shares[1] * sum(colours[1]) + shares[2] * sum(colours[2]);
            const int level = static_cast<int>(zero + 0.5F + span * value);
            out[x] = static_cast<Sample>(std::min(std::max(level, 0), (1 << depth_of<Sample>)-1));
        }
    }

    const Planes& from_;
    const Planes& to_;
    const Lut& table_;
    float strength_;
    RgbWeights matrix_;
    float black_ = static_cast<float>(from_.format.levels().black);
    float luma_span_ = static_cast<float>(from_.format.levels().luma_span);
    float neutral_ = static_cast<float>(from_.format.levels().neutral);
    float chroma_span_ = static_cast<float>(from_.format.levels().chroma_span);
};

void look_up_frame(const Planes& from, const Planes& to, EffectArguments arguments, const EffectTable* table) {
    const auto grade_all = [&](const auto& runs) {
        for (int row = 0; row < to.chroma[0].size.height; ++row) {
            for (int left = 0; left < to.size().width; left += lut_run) {
                runs.grade(left, row);
            }
        }
    };
    const Lut& colours = dynamic_cast<const Lut&>(*table);
    const auto strength = static_cast<float>(arguments[0]);
    dispatch(to.depth(), [&]<class Sample>(Sample) {
        if (to.is_subsampled()) {
            grade_all(LutRuns<Sample, 2>(from, to, colours, strength));
        } else {
            grade_all(LutRuns<Sample, 1>(from, to, colours, strength));
        }
    });
    copy_plane(from.alpha, to.alpha, to.depth());
}

}  // namespace

const Effect lut{
    .name = "lut",
    .summary = "Grades the colours with a look-up table from a `.cube` file.",
    .details = "The table is applied to R'G'B' in the export's colour space, with tetrahedral interpolation.",
    .example = R"(open "talk.mp4" |> lut "film.cube" strength: 80%)",
    .parameters = {{.name = "strength",
                    .help = "how much of the change is made; 1 by default",
                    .bounds = Bounds::between(0, 1),
                    .takes_keyframes = true,
                    .fallback = 1}},
    .changes_nothing = first_is_zero,
    .kernel = StraightKernel{look_up_frame},
};

}  // namespace vidlang::effects
