#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "backends/core/plan/encoding.h"

namespace vidlang {

/// Tiles an audio stream with chunks that can be encoded apart and joined without a trace. Short audio is one chunk,
/// and so is that of a codec whose frames depend on the bits of those before.
std::vector<SampleRange> split_audio(const Encoding& encoding, const AudioPlan& audio);

/// What an encoder does for one chunk. Frames overlap, and an encoder adapts to what it has heard, so it starts before
/// the chunk and goes on after it. Only the packets of the chunk are kept.
struct AudioRun {
    AudioPlan input;
    std::int64_t start = 0;  ///< Of `input`. Like the stamps below, it counts from the start of the chunk.
    SampleRange kept;        ///< The stamps of the packets that are kept. The last one ends with this.
};
AudioRun audio_run(const Encoding& encoding, const AudioPlan& audio, SampleRange chunk);

/// It does not change with the chunk's position, nor with audio that the encoder is not given.
std::string fingerprint(const AudioRun& run);

}  // namespace vidlang
