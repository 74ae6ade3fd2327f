#include "backends/services/analysis/scenes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <deque>
#include <numeric>
#include <span>

namespace vidlang {
namespace {

/// Part of the cache key. Raise it when the measurement changes.
constexpr std::string_view changes_version = "frame changes 2";

/// Each cell of the grid is the mean of a few samples, so noise and small movements cancel out.
constexpr int grid_side = 24;
constexpr int cell_side = 4;
constexpr int sampled_side = grid_side * cell_side;
constexpr std::size_t grid_cells = std::size_t{grid_side} * grid_side;
/// A frame is compared with this many before it, which tells a flash from a cut.
constexpr int compared_frames = 3;
/// On each side, the frames that show how much the picture moves anyway.
constexpr std::size_t surrounding_frames = 4;

struct Thumbnail {
    /// Y', Cb and Cr, each from 0 to 1.
    std::array<float, 3 * grid_cells> cells{};
    /// The mean distance of luma from its mean.
    float contrast = 0;
};
/// From the frames 1, 2 and 3 before.
using Differences = std::array<float, compared_frames>;

template <class Sample>
void shrink_plane(const Plane& plane, int depth, std::span<float> cells) {
    const auto place = [](int at, int size) { return (2 * at + 1) * size / (2 * sampled_side); };
    std::array<int, sampled_side> columns{};
    for (int x = 0; x < sampled_side; ++x) {
        columns[x] = place(x, plane.size.width);
    }
    std::array<int, grid_cells> sums{};
    for (int y = 0; y < sampled_side; ++y) {
        const Sample* row = plane.row<Sample>(place(y, plane.size.height));
        for (int x = 0; x < sampled_side; ++x) {
            sums[y / cell_side * grid_side + x / cell_side] += row[columns[x]];
        }
    }
    const float scale = 1.0F / static_cast<float>((cell_side * cell_side) << depth);
    std::transform(sums.begin(), sums.end(), cells.begin(), [&](int sum) { return static_cast<float>(sum) * scale; });
}

Thumbnail thumbnail_of(const Planes& frame) {
    Thumbnail thumbnail{};
    std::span<float> cells = thumbnail.cells;
    for (const Plane& plane : {frame.luma, frame.chroma[0], frame.chroma[1]}) {
        (frame.depth() > 8 ? shrink_plane<std::uint16_t> : shrink_plane<std::uint8_t>)(plane, frame.depth(), cells);
        cells = cells.subspan(grid_cells);
    }
    const auto luma = std::span(thumbnail.cells).first(grid_cells);
    const float mean = std::accumulate(luma.begin(), luma.end(), 0.0F) / grid_cells;
    for (const float level : luma) {
        thumbnail.contrast += std::abs(level - mean) / grid_cells;
    }
    return thumbnail;
}

/// As a share of the contrast, since a jolt of a bold picture changes as many levels as a cut between dim ones.
float difference_of(const Thumbnail& a, const Thumbnail& b) {
    float sum = 0;
    for (std::size_t at = 0; at < a.cells.size(); ++at) {
        sum += std::abs(a.cells[at] - b.cells[at]);
    }
    return std::min(sum / grid_cells / (0.2F + 1.25F * (a.contrast + b.contrast)), 1.0F);
}

std::vector<Differences> measured_differences(const VideoPlan& video, Probe& probe, int jobs,
                                              const AnalysisProgress& progress) {
    std::vector<Differences> differences(video.frames);
    watch_in_parts(video, probe, jobs, compared_frames, progress, [&](FrameRange part) {
        return [&differences, part, latest = std::deque<Thumbnail>()](std::int64_t at, const Planes& frame) mutable {
            latest.push_front(thumbnail_of(frame));
            for (std::size_t back = 1; at >= part.begin && back <= compared_frames; ++back) {
                differences[at][back - 1] = difference_of(latest[0], latest[std::min(back, latest.size() - 1)]);
            }
            latest.resize(std::min<std::size_t>(latest.size(), compared_frames));
        };
    });
    return differences;
}

/// The least by which a frame, or one just after it, differs from those just before.
std::vector<float> lasting_changes(const std::vector<Differences>& differences) {
    std::vector<float> changes(differences.size());
    for (std::size_t at = 0; at < changes.size(); ++at) {
        changes[at] = *std::min_element(differences[at].begin(), differences[at].end());
        for (std::size_t ahead = 1; ahead < compared_frames && at + ahead < changes.size(); ++ahead) {
            changes[at] = std::min(changes[at], differences[at + ahead][ahead]);
        }
    }
    return changes;
}

/// The second largest change nearby, since the largest may be another cut.
float surrounding_change(const std::vector<float>& changes, std::size_t frame) {
    float largest = 0;
    float second = 0;
    for (std::size_t at = frame - std::min(frame, surrounding_frames);
         at <= frame + surrounding_frames && at < changes.size(); ++at) {
        const float change = at == frame ? 0 : changes[at];
        second = std::max(second, std::min(largest, change));
        largest = std::max(largest, change);
    }
    return second;
}

}  // namespace

std::vector<float> measure_frame_changes(const VideoPlan& video, Probe& probe, const Cache* cache, int jobs,
                                         const AnalysisProgress& progress) {
    const std::string key = analysis_key(changes_version, video);
    const std::size_t bytes = static_cast<std::size_t>(video.frames) * sizeof(float);
    if (const auto stored = cache != nullptr ? cache->load(key) : std::nullopt; stored && stored->size() == bytes) {
        std::vector<float> changes(video.frames);
        std::memcpy(changes.data(), stored->data(), bytes);
        return changes;
    }
    std::vector<float> changes = lasting_changes(measured_differences(video, probe, jobs, progress));
    if (cache != nullptr) {
        cache->store(key, {reinterpret_cast<const char*>(changes.data()), bytes});
    }
    return changes;
}

std::vector<Seconds> scene_cuts(const std::vector<float>& changes, Rational frame_rate, const SceneRule& rule) {
    const Seconds end = std::ssize(changes) / frame_rate;
    std::vector<Seconds> cuts;
    for (std::size_t frame = 1; frame < changes.size(); ++frame) {
        if (changes[frame] - surrounding_change(changes, frame) < rule.threshold) {
            continue;
        }
        const Seconds time = static_cast<std::int64_t>(frame) / frame_rate;
        if (time - (cuts.empty() ? 0 : cuts.back()) >= rule.shortest && end - time >= rule.shortest) {
            cuts.push_back(time);
        }
    }
    return cuts;
}

}  // namespace vidlang
