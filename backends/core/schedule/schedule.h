#pragma once

#include <string>
#include <vector>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

enum class Action { encode, reuse, copy };
const char* name_of(Action action);

/// What happens to one part of the output, and why.
struct Decision {
    Action action = Action::encode;
    std::string reason;
    std::string key;  ///< Its name in the cache; empty if it is never stored.
    double cost = 0;  ///< The work of encoding it, in millions of pixels or their equal.
};

/// Frames that are stored as one closed run of packets. It may hold several segments, or part of one.
struct Chunk {
    FrameRange frames;
    Decision decision;
};

/// Samples that are stored as one run of packets.
struct AudioChunk {
    std::size_t stream = 0;  ///< Among the audio streams.
    SampleRange samples;
    Decision decision;
};

/// How a plan will be carried out. The chunks tile the video, and the audio chunks each audio stream in turn.
struct Schedule {
    std::vector<Chunk> chunks;
    std::vector<AudioChunk> audio;

    /// The cache keys of everything that is not copied.
    std::vector<std::string> keys() const;
};

double encoding_cost(const VideoFormat& format, FrameRange frames);
double encoding_cost(AudioFormat format, SampleRange samples);

/// The schedule of a back end that encodes everything in one run.
Schedule encode_everything(const RenderPlan& plan, const std::string& reason);

/// One of `count` shares of the work, with `index` from 0.
struct Shard {
    int index = 0;
    int count = 1;
};

/// The keys that a shard is to encode if they are missing. The shares are balanced by cost and do not depend on what
/// the cache holds, so shards agree on them whenever they start.
std::vector<std::string> share_of(const Schedule& schedule, Shard shard);

}  // namespace vidlang
