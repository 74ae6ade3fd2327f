#include "backends/core/schedule/schedule.h"

#include <algorithm>
#include <set>

namespace vidlang {
namespace {

/// The decisions that have a cache key, each key once, in the order of the output.
std::vector<const Decision*> stored_decisions(const Schedule& schedule) {
    std::vector<const Decision*> decisions;
    std::set<std::string_view> seen;
    const auto add = [&](const Decision& decision) {
        if (!decision.key.empty() && seen.insert(decision.key).second) {
            decisions.push_back(&decision);
        }
    };
    for (const AudioChunk& chunk : schedule.audio) {
        add(chunk.decision);
    }
    for (const Chunk& chunk : schedule.chunks) {
        add(chunk.decision);
    }
    return decisions;
}

}  // namespace

const char* name_of(Action action) {
    if (action == Action::copy) {
        return "copy";
    }
    return action == Action::reuse ? "reuse" : "encode";
}

std::vector<std::string> Schedule::keys() const {
    std::vector<std::string> all;
    for (const Decision* decision : stored_decisions(*this)) {
        all.push_back(decision->key);
    }
    return all;
}

double encoding_cost(const VideoFormat& format, FrameRange frames) {
    return static_cast<double>(frames.count()) * format.size.width * format.size.height / 1e6;
}

double encoding_cost(AudioFormat format, SampleRange samples) {
    // A second of stereo takes about as long as a million pixels.
    return static_cast<double>(samples.count()) * format.channels / 96'000;
}

Schedule encode_everything(const RenderPlan& plan, const std::string& reason) {
    Schedule schedule;
    if (plan.video()) {
        const FrameRange all{0, plan.video()->frames};
        schedule.chunks.push_back({all, {.reason = reason, .cost = encoding_cost(plan.video()->format, all)}});
    }
    for (const AudioPlan* audio : plan.audio_streams()) {
        const SampleRange all{0, audio->samples};
        schedule.audio.push_back(
            {schedule.audio.size(), all, {.reason = reason, .cost = encoding_cost(audio->format, all)}});
    }
    return schedule;
}

std::vector<std::string> share_of(const Schedule& schedule, Shard shard) {
    // Costliest first, each to the shard with the least so far. Equal chunks are dealt round like cards, so any
    // stretch of the output that is missing from the cache is spread evenly too.
    std::vector<const Decision*> decisions = stored_decisions(schedule);
    std::stable_sort(decisions.begin(), decisions.end(),
                     [](const Decision* a, const Decision* b) { return a->cost > b->cost; });
    std::vector<double> loads(std::min(static_cast<std::size_t>(shard.count), decisions.size()));
    std::vector<std::string> share;
    for (const Decision* decision : decisions) {
        const auto lightest = std::min_element(loads.begin(), loads.end());
        *lightest += decision->cost;
        if (lightest - loads.begin() == shard.index) {
            share.push_back(decision->key);
        }
    }
    return share;
}

}  // namespace vidlang
