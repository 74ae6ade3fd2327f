#pragma once

#include <cstdint>

#include "backends/core/plan/encoding.h"

/// How a codec's frames lie on the samples, for the encoders that both back ends use unless one is named.
namespace vidlang {

/// The samples that the encoder puts before the audio.
int encoder_delay(AudioCodec codec);

/// Whether the container can say neither where the audio starts in its first frame nor where it ends in its last.
/// The delay is then taken off the start, so that the rest is in step in any player, and the last frame stays whole.
bool plays_whole_frames(const Encoding& encoding);

/// The samples of a plan that the encoder is given.
SampleRange encoder_input(const Encoding& encoding, const AudioPlan& audio);

}  // namespace vidlang
