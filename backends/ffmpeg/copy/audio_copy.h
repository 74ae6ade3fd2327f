#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/packets.h"

/// For audio that `reason_to_encode_audio` has nothing against.
namespace vidlang::ffmpeg {

/// Why the packets of its codec and container cannot be copied; empty if they can.
std::string audio_codec_obstacle(const Encoding& encoding, const AudioPlan& audio);

/// The source's stream; null if its packets have gaps or damage, change their format, or cannot start on that sample.
CodecParameters copyable_audio(const Encoding& encoding, const AudioPlan& audio);

/// Packets before sample 0 warm the decoder up, and the muxer's edit list hides them.
void copy_audio(const Encoding& encoding, const AudioPlan& audio, const PacketSink& sink);

}  // namespace vidlang::ffmpeg
