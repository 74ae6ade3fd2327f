#pragma once

#include <algorithm>
#include <functional>
#include <list>
#include <memory>

#include "backends/core/timeline/source.h"

namespace vidlang::ffmpeg {

/// How decoders talk to whoever runs them.
struct ReadingHooks {
    std::function<void()> check_running = [] {};
    std::function<void(const Source&, Seconds)> damaged = [](const Source&, Seconds) {};
    bool has_spare_cores = false;  ///< The encoder that follows works on one thread.
};

/// Keeps the decoders that were used last, so that the next segment or audio clip need not open and seek again.
template <class Decoder>
class DecoderPool {
public:
    /// Goes back to the pool when it is dropped.
    using Lease = std::unique_ptr<Decoder, std::function<void(Decoder*)>>;

    /// An idle decoder of that stream, the one that stands closest before `time` if there are several, or a new one.
    Lease lease(const SourcePtr& source, int index, Seconds time, const ReadingHooks& hooks) {
        const auto lag = [&](const Decoder& decoder) {
            const Seconds behind = time - decoder.position();
            return std::pair(behind < 0, behind.abs());
        };
        auto best = idle_.end();
        for (auto idle = idle_.begin(); idle != idle_.end(); ++idle) {
            if ((*idle)->reads(*source, index) && (best == idle_.end() || lag(**idle) < lag(**best))) {
                best = idle;
            }
        }
        std::unique_ptr<Decoder> decoder;
        if (best != idle_.end()) {
            decoder = std::move(*best);
            idle_.erase(best);
        }
        idle_.resize(std::min(idle_.size(), most_idle));
        if (!decoder) {
            decoder = std::make_unique<Decoder>(source, index, hooks);
        }
        return {decoder.release(), [this](Decoder* returned) { idle_.emplace_front(returned); }};
    }

    /// Called once a segment's decoders are all leased, so that none is closed just before it is wanted.
    void close_oldest() { idle_.resize(std::min(idle_.size(), few_idle)); }

private:
    static constexpr std::size_t few_idle = 1;
    static constexpr std::size_t most_idle = 16;
    std::list<std::unique_ptr<Decoder>> idle_;
};

}  // namespace vidlang::ffmpeg
