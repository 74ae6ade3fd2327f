#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/decode/decoder_pool.h"
#include "backends/ffmpeg/libav/packets.h"

namespace vidlang::ffmpeg {

/// Throws an `unsupported` Fault.
CodecContext open_audio_encoder(const Encoding& encoding, AudioFormat format);
/// The encoder and its options, for `explain` and for cache keys.
std::string describe_audio_encoder(const Encoding& encoding, AudioFormat format);

/// Sees each block of the mix, and the sample that it starts at, before it is encoded.
using MixInspector = std::function<void(std::span<float>, std::int64_t)>;

void encode_audio(const Encoding& encoding, const AudioPlan& audio, const ReadingHooks& hooks,
                  const MixInspector& inspect, const PacketSink& sink);

}  // namespace vidlang::ffmpeg
