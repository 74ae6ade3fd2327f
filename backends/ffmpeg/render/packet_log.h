#pragma once

#include <mutex>
#include <set>

#include "backends/api/render_report.h"
#include "backends/ffmpeg/libav/packets.h"

/// The cache entry of a chunk or an audio stream: its packets, and the warnings that making them raised.
/// Keys hold the module's build id, so an entry is only ever read by the code that wrote it.
namespace vidlang::ffmpeg {

class PacketLog {
public:
    /// With a null entry, nothing is kept.
    explicit PacketLog(std::unique_ptr<EntryWriter> entry) : entry_(std::move(entry)) {}

    void add(const AVPacket& packet);
    /// May be called from another thread.
    void add_damage(const Source& source, Seconds time);
    void add_clipping(Seconds time);
    /// False if the entry could not be stored.
    bool commit();

private:
    std::mutex mutex_;
    std::unique_ptr<EntryWriter> entry_;
    std::set<const Source*> damaged_;
};

/// Gives the time at which the audio clips, as it was added.
std::optional<Seconds> replay_packets(EntryReader& entry, const RenderPlan& plan, RenderReport& report,
                                      const PacketSink& sink);

}  // namespace vidlang::ffmpeg
