#include "backends/services/analysis/steadying.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "backends/core/base/digest.h"

namespace vidlang {
namespace {

/// The shorter side at which motion is measured, and the most for the longer one.
constexpr int motion_side = 360;
constexpr int longest_motion_side = 1440;
/// Jump cuts closer than this share a shot, and so a zoom.
constexpr int joined_seconds = 2;
/// How often a path that had to be held back is smoothed again, each time over half the time.
constexpr int smoothing_rounds = 4;

/// Across, down and the angle, for each frame.
using CameraPath = std::vector<std::array<double, 3>>;

/// Each point goes onto the straight line that fits those around it, so that a pan does not lag at the ends.
CameraPath smoothed(const CameraPath& path, double sigma) {
    const auto reach = static_cast<std::ptrdiff_t>(std::min(std::ceil(3 * sigma), static_cast<double>(path.size())));
    std::vector<double> weights(reach + 1);
    for (std::ptrdiff_t away = 0; away <= reach; ++away) {
        weights[away] = std::exp(-0.5 * std::pow(static_cast<double>(away) / sigma, 2));
    }
    CameraPath smooth(path.size());
    for (std::ptrdiff_t at = 0; at < std::ssize(path); ++at) {
        const std::ptrdiff_t from = std::max(-reach, -at);
        const std::ptrdiff_t to = std::min(reach, std::ssize(path) - 1 - at);
        double total = 0;
        double first_moment = 0;
        double second_moment = 1e-9;
        for (std::ptrdiff_t away = from; away <= to; ++away) {
            total += weights[std::abs(away)];
            first_moment += weights[std::abs(away)] * static_cast<double>(away);
            second_moment += weights[std::abs(away)] * static_cast<double>(away * away);
        }
        for (std::ptrdiff_t away = from; away <= to; ++away) {
            const double share = weights[std::abs(away)] * (second_moment - first_moment * static_cast<double>(away)) /
                                 (total * second_moment - first_moment * first_moment);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                smooth[at][axis] += share * path[at + away][axis];
            }
        }
    }
    return smooth;
}

CameraMove move_between(const std::array<double, 3>& from, const std::array<double, 3>& to) {
    return {static_cast<float>(to[0] - from[0]), static_cast<float>(to[1] - from[1]),
            static_cast<float>(to[2] - from[2])};
}

/// The share of a correction that a zoom leaves room for; over 1 if there is room to spare.
double room_for(CameraMove correction, double aspect, double zoom) {
    const double turn = std::abs(correction.angle) / zoom;
    const double used =
        std::max((2 * std::abs(correction.x) + turn) / aspect, 2 * std::abs(correction.y) + turn * aspect);
    return (1 - 1 / zoom) / std::max(used, 1e-12);
}

double zoom_needed(CameraMove correction, double aspect) {
    const double turn = std::abs(correction.angle);
    return std::max((aspect + turn) / (aspect - 2 * std::abs(correction.x)),
                    (1 + turn * aspect) / (1 - 2 * std::abs(correction.y)));
}

/// Moves `smooth` towards `path` wherever the zoom could not hide the edges. Gives whether it had to.
bool hold_back(CameraPath& smooth, const CameraPath& path, double aspect, double zoom) {
    bool was_needed = false;
    for (std::size_t at = 0; at < path.size(); ++at) {
        const double room = room_for(move_between(smooth[at], path[at]), aspect, zoom);
        for (std::size_t axis = 0; axis < 3 && room < 1; ++axis) {
            smooth[at][axis] = std::lerp(path[at][axis], smooth[at][axis], room);
            was_needed = true;
        }
    }
    return was_needed;
}

Size stored_shape(const VideoStream& stream) {
    return stream.orientation.applied_to(stream.size);
}

}  // namespace

std::vector<ShotFrames> shots_shown(const VideoPlan& video) {
    std::map<std::pair<std::string_view, std::int64_t>, ShotFrames> pieces;
    for (const Segment& segment : video.segments) {
        for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph&) {
            const VideoStream& stream = *footage.source->video;
            if (stream.still) {
                return;
            }
            // A later change of speed or rate may show what lies just beyond these frames.
            const Seconds last = footage.time_at(segment.frames.count() - 1);
            const Seconds from = std::min(footage.first, last) - footage.step.abs();
            const Seconds to = std::max(footage.first, last) + footage.step.abs();
            const std::int64_t count = std::max<std::int64_t>((stream.length * stream.rate).round(), 1);
            const std::int64_t begin = std::clamp<std::int64_t>((from * stream.rate).floor(), 0, count - 1);
            const FrameRange frames{begin, std::clamp((to * stream.rate).ceil(), begin + 1, count)};
            ShotFrames& piece =
                pieces.try_emplace({footage.source->identity, begin}, ShotFrames{footage.source, frames}).first->second;
            piece.frames.end = std::max(piece.frames.end, frames.end);
        });
    }
    std::vector<ShotFrames> shots;
    for (const auto& [place, piece] : pieces) {
        if (shots.empty() || shots.back().source->identity != piece.source->identity ||
            piece.frames.begin - shots.back().frames.end > piece.source->video->rate * joined_seconds) {
            shots.push_back(piece);
        }
        shots.back().frames.end = std::max(shots.back().frames.end, piece.frames.end);
    }
    return shots;
}

VideoPlan motion_plan(const ShotFrames& shot) {
    const VideoStream& stream = *shot.source->video;
    const Size shape = stored_shape(stream);
    const auto side = [&](int own) {
        return std::min(rescaled(own, motion_side, std::min(shape.width, shape.height)) / 2 * 2, longest_motion_side);
    };
    const Size size{side(shape.width), side(shape.height)};
    const FrameFormat format = FrameFormat{{}, stream.rgb ? ColourSpace{} : stream.colour}.with_alpha(stream.alpha);
    const primitive::Footage footage{shot.source, (Rational(1, 2) + shot.frames.begin) / stream.rate, 1 / stream.rate};
    const std::int64_t frames = shot.frames.count();
    return {{size, stream.rate, format}, frames, {{{0, frames}, make_graph(footage, {}, size, format)}}};
}

SteadiedShot steadied(const ShotFrames& shot, const std::vector<CameraMove>& moves, const SteadyingRule& rule) {
    const Size measured = motion_plan(shot).format.size;
    SteadiedShot result;
    result.source = shot.source->identity;
    result.first = shot.frames.begin;
    result.aspect = static_cast<double>(measured.width) / measured.height;
    CameraPath path(moves.size());
    for (std::size_t at = 1; at < moves.size(); ++at) {
        path[at] = {path[at - 1][0] + moves[at].x, path[at - 1][1] + moves[at].y, path[at - 1][2] + moves[at].angle};
    }
    double sigma = rule.smoothing * shot.source->video->rate.to_double();
    CameraPath smooth = smoothed(path, sigma);
    for (int round = 1; hold_back(smooth, path, result.aspect, rule.most_zoom) && round < smoothing_rounds; ++round) {
        sigma /= 2;
        smooth = smoothed(smooth, sigma);
    }
    for (std::size_t at = 0; at < path.size(); ++at) {
        result.corrections.push_back(move_between(smooth[at], path[at]));
        result.zoom = std::max(result.zoom, zoom_needed(result.corrections.back(), result.aspect));
    }
    const std::string_view bytes(reinterpret_cast<const char*>(result.corrections.data()),
                                 path.size() * sizeof(CameraMove));
    result.label = fmt::format("by a zoom of {:.3f}, from frame", result.zoom);
    result.fingerprint = fmt::format("{} {} {}", digest(bytes), result.aspect, result.zoom);
    return result;
}

}  // namespace vidlang
