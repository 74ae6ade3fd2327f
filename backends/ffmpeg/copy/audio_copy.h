#pragma once

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/packets.h"

/// For audio that `reason_to_encode_audio` has nothing against.
namespace vidlang::ffmpeg {

/// Why the packets of its codec and container cannot be copied; empty if they can.
std::string audio_codec_obstacle(const Encoding& encoding, const AudioPlan& audio);

/// The source's stream; null if its packets have gaps.
CodecParameters copyable_audio(const AudioPlan& audio);

void copy_audio(const AudioPlan& audio, const PacketSink& sink);

}  // namespace vidlang::ffmpeg
