#pragma once

#include "backends/core/schedule/audio_chunking.h"
#include "backends/ffmpeg/decode/decoder_pool.h"
#include "backends/ffmpeg/libav/packets.h"

namespace vidlang::ffmpeg {

/// Describes the stream for the muxer. Throws an `unsupported` Fault if its encoder does not open.
CodecParameters audio_parameters(const Encoding& encoding, AudioFormat format);
/// The encoder and its options, for `explain` and for cache keys.
std::string describe_audio_encoder(const Encoding& encoding, AudioFormat format);

/// Sees each block of the mix, and the sample of the run's input that it starts at, before it is encoded.
using MixInspector = std::function<void(std::span<float>, std::int64_t)>;

/// The packets are stamped from the start of the chunk.
void encode_audio(const Encoding& encoding, const AudioRun& run, const ReadingHooks& hooks, const MixInspector& inspect,
                  const PacketSink& sink);

}  // namespace vidlang::ffmpeg
