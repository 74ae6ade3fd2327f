#include "backends/ffmpeg/render/audio_workers.h"

#include <algorithm>
#include <functional>
#include <optional>

#include <unistd.h>

#include "backends/ffmpeg/render/chunk_queue.h"

namespace vidlang::ffmpeg {

std::size_t parallel_audio_chunks(const RenderSettings& settings, std::size_t streams) {
    // Each holds its sources and a cache entry open.
    const auto openable = static_cast<int>(std::clamp<long>(sysconf(_SC_OPEN_MAX) / 256, 1, 32));
    const int wanted = std::min(settings.jobs > 0 ? settings.jobs : usable_cores(), openable);
    return std::max<std::size_t>(wanted / std::max<std::size_t>(streams, 1), 1);
}

void produce_audio_chunks(PacketProducer& producer, const std::vector<const AudioChunk*>& chunks, std::size_t workers,
                          RenderReport& report, const PacketSink& sink) {
    workers = std::min(workers, chunks.size());
    if (workers <= 1) {
        for (const AudioChunk* chunk : chunks) {
            if (const std::optional<Seconds> time = producer.produce_audio(*chunk, sink)) {
                report.clipped(*time);
            }
        }
        return;
    }
    // The lead lets the workers go on while the writer waits for video.
    ChunkQueue queue(chunks.size(), report, 4 * workers);
    std::vector<std::optional<Seconds>> clipping(chunks.size());
    std::vector<std::function<void()>> tasks{[&] {
        for (std::size_t at = 0; at < chunks.size(); ++at) {
            const ChunkQueue::Packets packets = queue.next();
            while (Packet packet = packets->pop()) {
                sink(std::move(packet));
            }
            // Only here is it known to be the first.
            if (clipping[at]) {
                report.clipped(*clipping[at]);
            }
        }
    }};
    tasks.resize(1 + workers, [&] {
        queue.work([&](std::size_t at, const PacketSink& queued) {
            clipping[at] = producer.produce_audio(*chunks[at], queued);
        });
    });
    run_together(report, tasks);
}

}  // namespace vidlang::ffmpeg
