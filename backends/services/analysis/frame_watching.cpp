#include "backends/services/analysis/frame_watching.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>

#include <fmt/format.h>

#include "backends/core/schedule/fingerprint.h"

namespace vidlang {
namespace {

/// Each part costs a seek, and a decoder's memory.
constexpr std::int64_t shortest_part = 240;
constexpr int most_parts = 8;

}  // namespace

void watch_in_parts(const VideoPlan& video, Probe& probe, int jobs, int lead, const AnalysisProgress& progress,
                    const std::function<FrameWatcher(FrameRange part)>& start) {
    const std::int64_t count =
        std::clamp<std::int64_t>(video.frames / shortest_part, 1, std::clamp(jobs, 1, most_parts));
    std::atomic<std::int64_t> frames_done = 0;
    std::atomic<bool> is_given_up = false;
    const auto watch = [&](const std::unique_ptr<FrameReader>& reader, const FrameWatcher& watcher, std::int64_t from,
                           FrameRange part) {
        for (std::int64_t at = from; at < part.end && !is_given_up; ++at) {
            watcher(at, reader->next().value());
            frames_done += at >= part.begin ? 1 : 0;
        }
    };
    std::vector<std::future<void>> parts;
    try {
        progress(0);
        for (std::int64_t at = 0; at < count; ++at) {
            const FrameRange part{video.frames * at / count, video.frames * (at + 1) / count};
            const std::int64_t from = std::max<std::int64_t>(part.begin - lead, 0);
            parts.push_back(
                std::async(std::launch::async, watch, probe.watch(video, {from, part.end}), start(part), from, part));
        }
        for (std::future<void>& part : parts) {
            while (part.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
                progress(static_cast<double>(frames_done) / static_cast<double>(video.frames));
            }
            part.get();
        }
    } catch (...) {
        is_given_up = true;
        throw;
    }
    progress(1);
}

std::string analysis_key(std::string_view version, const VideoPlan& video) {
    std::string key = fmt::format("{} {}", version, video.format.rate.fraction());
    for (const Segment& segment : video.segments) {
        key += fmt::format(" {} {}", segment.frames.count(), fingerprint(*segment.graph));
    }
    return digest(key);
}

}  // namespace vidlang
