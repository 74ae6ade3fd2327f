#pragma once

#include <atomic>

#include "backends/ffmpeg/render/packet_log.h"
#include "backends/ffmpeg/render/render_job.h"
#include "backends/ffmpeg/render/threads.h"
#include "backends/ffmpeg/video/frame_renderer.h"

namespace vidlang::ffmpeg {

/// How many frames may wait for an encoder.
inline constexpr std::size_t frames_ahead = 2;

/// Makes the packets of chunks and of the audio: from the cache where it has them, and else by encoding into it.
/// Its methods run on several threads at once.
class PacketProducer {
public:
    /// One thread's open sources.
    class Worker {
    public:
        /// `is_alone` says that it is the only one.
        Worker(PacketProducer& producer, bool is_alone);

    private:
        friend PacketProducer;
        PacketLog* log_ = nullptr;
        FrameRenderer renderer_;
        bool is_alone_;
    };

    /// `total_cost` is that of all that will be asked for. With `must_store`, an entry that cannot be stored is a
    /// Fault.
    PacketProducer(const RenderPlan& plan, const RenderJob& job, const Cache* cache, RenderReport& report,
                   double total_cost, bool must_store);

    void produce_chunk(const Chunk& chunk, Worker& worker, const PacketSink& sink);
    /// The same from frames that are made elsewhere, which end with a null one. `note` may then add to the entry.
    void produce_chunk(const Chunk& chunk, Channel<Frame>& frames, const std::function<void(PacketLog&)>& note,
                       const PacketSink& sink);
    /// The packets are stamped in the whole stream's samples. Gives the time at which the chunk first clips.
    std::optional<Seconds> produce_audio(const AudioChunk& chunk, const PacketSink& sink);
    /// Counts work towards the progress that the observer hears of.
    void advance(double cost);

private:
    /// Gives the clipping that a reused entry records.
    std::optional<Seconds> produce(const Decision& decision, const PacketSink& sink,
                                   const std::function<void(PacketLog&, const PacketSink&)>& make);
    void encode_chunk(const Chunk& chunk, Worker& worker, const PacketSink& sink);
    void encode_frames(const Chunk& chunk, Channel<Frame>& frames, bool is_alone, const PacketSink& sink);
    ReadingHooks hooks_for(PacketLog* const& log);

    const RenderPlan* plan_;
    const RenderJob* job_;
    const Cache* cache_;
    RenderReport* report_;
    double total_cost_;
    bool must_store_;
    std::atomic<double> done_cost_ = 0;
    std::atomic<std::uint64_t> stored_bytes_ = 0;
};

/// The cores that this process may use, which a scheduler may have narrowed.
int usable_cores();

/// How many chunks to encode at once.
int parallel_chunks(const RenderJob& job, const RenderSettings& settings);

}  // namespace vidlang::ffmpeg
