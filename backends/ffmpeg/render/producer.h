#pragma once

#include <atomic>

#include "backends/ffmpeg/render/packet_log.h"
#include "backends/ffmpeg/render/work_order.h"
#include "backends/ffmpeg/video/painter.h"

namespace vidlang::ffmpeg {

/// Makes the packets of chunks and of the sound: from the cache where it has them, and else by encoding into it.
/// Its methods run on several threads at once.
class Producer {
public:
    /// One thread's open sources.
    class Desk {
    public:
        explicit Desk(Producer& producer);

    private:
        friend Producer;
        PacketLog* log_ = nullptr;
        Painter painter_;
    };

    /// `total_cost` is that of all that will be asked for. With `must_store`, an entry that cannot be stored is a
    /// Fault.
    Producer(const RenderPlan& plan, const WorkOrder& order, const Cache* cache, RenderReport& report,
             double total_cost, bool must_store);

    void produce_chunk(const Chunk& chunk, Desk& desk, const PacketSink& sink);
    void produce_sound(const PacketSink& sink);
    /// Counts work towards the progress that the observer hears of.
    void advance(double cost);

private:
    void produce(const Decision& decision, const PacketSink& sink,
                 const std::function<void(PacketLog&, const PacketSink&)>& make);
    void encode_chunk(const Chunk& chunk, Painter& painter, const PacketSink& sink);
    ReadingHooks hooks_for(PacketLog* const& log);

    const RenderPlan* plan_;
    const WorkOrder* order_;
    const Cache* cache_;
    RenderReport* report_;
    double total_cost_;
    bool must_store_;
    std::atomic<double> done_cost_ = 0;
    std::atomic<std::uint64_t> stored_bytes_ = 0;
};

/// How many chunks to encode at once.
int parallel_chunks(const WorkOrder& order, const RenderSettings& settings);

}  // namespace vidlang::ffmpeg
