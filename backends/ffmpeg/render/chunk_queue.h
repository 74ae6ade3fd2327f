#pragma once

#include <memory>

#include "backends/ffmpeg/libav/libav.h"
#include "backends/ffmpeg/libav/packets.h"
#include "backends/ffmpeg/render/threads.h"

namespace vidlang::ffmpeg {

/// Each packet weighs its bytes.
inline PacketSink sink_into(Channel<Packet>& channel) {
    return [&channel](Packet packet) {
        const std::size_t weight = packet->size + sizeof(AVPacket);
        channel.push(std::move(packet), weight);
    };
}

/// Hands out chunks by number to whichever worker is free, and never more than `lead` ahead of the one being written.
class ChunkQueue {
public:
    using Packets = std::shared_ptr<Channel<Packet>>;

    ChunkQueue(std::size_t count, const RenderReport& report, std::size_t lead)
        : report_(&report), count_(count), lead_(lead) {}

    /// For a worker: calls `make(number, sink)` for one chunk after another, until none is left.
    void work(const std::function<void(std::size_t, const PacketSink&)>& make) {
        for (auto [number, packets] = take(); packets; std::tie(number, packets) = take()) {
            make(number, sink_into(*packets));
            packets->push(nullptr);
        }
    }

    /// For the writer: the packets of the next chunk, which end with a null one.
    Packets next() {
        std::unique_lock lock(mutex_);
        wait_until(changed_, lock, *report_, [&] { return !open_.empty(); });
        Packets packets = std::move(open_.front());
        open_.pop_front();
        changed_.notify_all();
        return packets;
    }

private:
    static constexpr std::size_t bytes_per_chunk = 16 << 20;

    std::pair<std::size_t, Packets> take() {
        std::unique_lock lock(mutex_);
        wait_until(changed_, lock, *report_, [&] { return open_.size() < lead_ || taken_ == count_; });
        if (taken_ == count_) {
            return {};
        }
        open_.push_back(std::make_shared<Channel<Packet>>(*report_, bytes_per_chunk));
        changed_.notify_all();
        return {taken_++, open_.back()};
    }

    const RenderReport* report_;
    std::size_t count_;
    std::size_t lead_;
    std::size_t taken_ = 0;
    std::deque<Packets> open_;
    std::mutex mutex_;
    std::condition_variable changed_;
};

}  // namespace vidlang::ffmpeg
