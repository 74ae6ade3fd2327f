#pragma once

#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/raw_formats.h"

/// Stock audio elements, set up or corrected so that they follow the language's rules.
namespace vidlang::gst {

/// A decoder rounds down what it cuts off before a segment's start, so rounded times leave a sample too many. This
/// moves that start a hair later. Without `at_all`, for a segment that marks no edit, nothing is cut off.
void clip_exactly(Stage& audio_decoder, bool at_all);

/// Where times are rounded to milliseconds, a codec's frames of one size still tell exactly where a seek has landed.
void count_whole_frames(Stage& audio_decoder);

/// Times each block of audio from the end of the one before, whatever its own stamp. The stream must not be sought.
void stamp_end_to_end(Stage& audio_decoder);

/// From decoded audio to `format`: gaps become silence, and channels are spread by `channel_matrix`.
std::vector<Stage> audio_conversion_stages(const AudioStream& audio, AudioFormat format);

}  // namespace vidlang::gst
