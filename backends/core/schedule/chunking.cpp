#include "backends/core/schedule/chunking.h"

#include <optional>

#include <fmt/format.h>

#include "backends/core/schedule/fingerprint.h"

namespace vidlang {
namespace {

constexpr std::int64_t usual_chunk = 250;
constexpr std::int64_t shortest_chunk = (longest_chunk - usual_chunk) / 2;

/// Frames whose lowest footage runs on unbroken, whatever comes and goes above it.
struct Shot {
    FrameRange frames;
    std::optional<primitive::Footage> base_footage;  ///< From the shot's first frame on.
    std::string hash;  ///< As good as random, but fixed by where in its source the shot starts.

    bool layered = false;  ///< Its last frame holds other footage too, as a dissolve's does.

    const Source* source() const { return base_footage ? base_footage->source.get() : nullptr; }
    bool runs_into(const Shot& next) const {
        if (!base_footage || !next.base_footage) {
            return !base_footage && !next.base_footage;
        }
        // Up to a frame apart, because times that pick the same frame are respelled.
        return source() == next.source() && base_footage->step == next.base_footage->step &&
               (base_footage->time_at(frames.count()) - next.base_footage->first).abs() <= base_footage->step.abs();
    }
    /// How many frames of this pace the source holds before the shot's first.
    std::int64_t phase() const {
        return base_footage && base_footage->step != 0 ? (base_footage->first / base_footage->step).floor() : 0;
    }
};

template <class Visit>
void for_each_part(const VideoPlan& plan, FrameRange frames, Visit visit) {
    for (auto segment = plan.segment_at(frames.begin); !frames.empty(); ++segment) {
        const FrameRange part{frames.begin, std::min(frames.end, segment->frames.end)};
        visit(part, *advanced(segment->graph, part.begin - segment->frames.begin));
        frames.begin = part.end;
    }
}

std::vector<Shot> shots_in(const VideoPlan& plan, FrameRange frames, bool parts_layers) {
    std::vector<Shot> shots;
    for_each_part(plan, frames, [&](FrameRange part, const FrameGraph& graph) {
        Shot shot{part};
        for_each_footage(graph, [&](const primitive::Footage& footage, const FrameGraph&) {
            shot.layered = shot.base_footage.has_value();
            shot.base_footage = shot.base_footage.value_or(footage);
        });
        if (!shots.empty() && shots.back().runs_into(shot) && (!parts_layers || shots.back().layered == shot.layered)) {
            shots.back().frames.end = part.end;
            shots.back().layered = shot.layered;
        } else {
            shot.hash = digest(std::to_string(shot.phase()));
            shots.push_back(std::move(shot));
        }
    });
    return shots;
}

/// Whether no shot nearby drew a lower lot than shot `i`. That depends only on its neighbours, so the same shots
/// win again after an edit further up.
bool has_lowest_hash_nearby(const std::vector<Shot>& shots, std::size_t i) {
    const auto is_near = [&](std::size_t other) {
        return std::abs(shots[other].frames.begin - shots[i].frames.begin) <= usual_chunk / 2;
    };
    for (std::size_t after = i; after > 0 && is_near(after - 1); --after) {
        if (shots[after - 1].hash <= shots[i].hash) {
            return false;
        }
    }
    for (std::size_t other = i + 1; other < shots.size() && is_near(other); ++other) {
        if (shots[other].hash < shots[i].hash) {
            return false;
        }
    }
    return true;
}

/// An encoder would put a keyframe on a change of scene anyway. Among quick jumps within one source it might not, so
/// only a few of those start a chunk.
bool starts_chunk(const std::vector<Shot>& shots, std::size_t i, std::int64_t so_far) {
    // A dissolve and the few frames that lead from it to a copy are too little to pay a keyframe for.
    if (shots[i - 1].layered && shots.back().frames.end - shots.front().frames.begin <= usual_chunk / 2) {
        return false;
    }
    const std::int64_t longer = std::max(shots[i - 1].frames.count(), shots[i].frames.count());
    return longer >= (shots[i - 1].source() != shots[i].source() ? 12 : usual_chunk / 2) ||
           so_far >= 2 * longest_chunk || has_lowest_hash_nearby(shots, i);
}

}  // namespace

std::vector<FrameRange> split_into_chunks(const VideoPlan& plan, FrameRange frames, bool draft) {
    std::vector<FrameRange> chunks;
    const auto cut_at = [&](std::int64_t frame) {
        // A chunk of one frame would put two IDR pictures in a row, which may not share an id.
        if (frame - frames.begin > 1 && frames.end - frame > 1) {
            chunks.push_back({frames.begin, frame});
            frames.begin = frame;
        }
    };
    const std::vector<Shot> shots = shots_in(plan, frames, draft);
    for (std::size_t i = 0; i < shots.size(); ++i) {
        const Shot& shot = shots[i];
        if (i > 0 && ((draft && shots[i - 1].layered != shot.layered) ||
                      starts_chunk(shots, i, shot.frames.begin - frames.begin))) {
            cut_at(shot.frames.begin);
        }
        // The grid lies on the source, so trimming a shot's ends keeps the chunks between them.
        const std::int64_t into_grid = (shot.phase() % usual_chunk + usual_chunk) % usual_chunk;
        for (std::int64_t frame = shot.frames.begin - into_grid + usual_chunk;
             shot.frames.count() > usual_chunk && frame + shortest_chunk <= shot.frames.end; frame += usual_chunk) {
            if (frame - frames.begin >= shortest_chunk) {
                cut_at(frame);
            }
        }
    }
    chunks.push_back(frames);
    return chunks;
}

std::vector<FrameRange> joined_for_bitrate(const std::vector<FrameRange>& chunks, Rational rate) {
    const std::int64_t shortest = (rate * 60).ceil();
    std::vector<FrameRange> joined;
    for (const FrameRange chunk : chunks) {
        if (joined.empty() || (joined.back().count() >= shortest && chunks.back().end - chunk.begin >= shortest)) {
            joined.push_back(chunk);
        }
        joined.back().end = chunk.end;
    }
    return joined;
}

std::string fingerprint(const VideoPlan& plan, FrameRange frames) {
    std::string parts;
    for_each_part(plan, frames, [&](FrameRange part, const FrameGraph& graph) {
        parts += fmt::format("{} {};", part.count(), fingerprint(graph));
    });
    return digest(parts);
}

}  // namespace vidlang
