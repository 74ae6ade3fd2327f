#pragma once

#include "backends/core/plan/encoding.h"

/// How `export`'s options choose the audio's codec. What a format cannot hold is a `bad_export` Fault.
namespace vidlang {

/// Sets the audio's codec, depth and bit rate in an encoding that has its container's default.
void choose_audio_encoding(Encoding& encoding, const ExportOptions& options);

/// For `codec: "source"`, after that: takes the codec and depth of `source`, which may be null, wherever the container
/// and the options leave room for them.
void follow_source_audio(Encoding& encoding, const ExportOptions& options, const AudioStream* source);

/// Throws if the bit rate that the script gave lies outside the codec's range for a stream of that format.
void check_audio_bitrate(const Encoding& encoding, const ExportOptions& options, AudioFormat format);

}  // namespace vidlang
