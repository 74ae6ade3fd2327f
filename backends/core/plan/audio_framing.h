#pragma once

#include <cstdint>

#include "backends/core/plan/encoding.h"

/// How a codec's frames lie on the samples, for the encoders that both back ends use unless one is named.
namespace vidlang {

/// The samples that a copy carries before its range. A frame overlaps the one before, and Apple's players expect this
/// much before AAC starts.
inline constexpr std::int64_t copy_pre_roll = 2112;

/// Whether the container can hide any number of samples at the start and the end of a stream.
bool has_edit_lists(Container container);

/// The samples that the encoder puts before the audio.
int encoder_delay(AudioCodec codec);

/// Whether the container can say neither where the audio starts in its first frame nor where it ends in its last.
/// The delay is then taken off the start, so that the rest is in step in any player, and the last frame stays whole.
bool plays_whole_frames(const Encoding& encoding);

/// The samples of a plan that the encoder is given.
SampleRange encoder_input(const Encoding& encoding, const AudioPlan& audio);

}  // namespace vidlang
