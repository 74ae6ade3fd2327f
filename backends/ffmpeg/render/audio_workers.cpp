#include "backends/ffmpeg/render/audio_workers.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <optional>

#include <unistd.h>

#include "backends/ffmpeg/render/threads.h"

namespace vidlang::ffmpeg {
namespace {

/// Room for a whole chunk at any usual bit rate, so that no worker waits for the one before it.
constexpr std::size_t audio_worker_bytes = 3 << 20;

}  // namespace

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
    std::deque<Channel<Packet>> channels;
    std::vector<std::optional<Seconds>> clipping(chunks.size());
    std::vector<std::function<void()>> tasks{[&] {
        for (std::size_t at = 0; at < chunks.size(); ++at) {
            while (Packet packet = channels[at % workers].pop()) {
                sink(std::move(packet));
            }
            // Only here is it known to be the first.
            if (clipping[at]) {
                report.clipped(*clipping[at]);
            }
        }
    }};
    for (std::size_t worker = 0; worker < workers; ++worker) {
        tasks.emplace_back([&, worker, &channel = channels.emplace_back(report, audio_worker_bytes)] {
            for (std::size_t at = worker; at < chunks.size(); at += workers) {
                clipping[at] = producer.produce_audio(*chunks[at], [&](Packet packet) {
                    const std::size_t weight = packet->size + sizeof(AVPacket);
                    channel.push(std::move(packet), weight);
                });
                channel.push(nullptr);
            }
        });
    }
    run_together(report, tasks);
}

}  // namespace vidlang::ffmpeg
