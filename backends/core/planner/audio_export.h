#pragma once

#include "backends/core/plan/encoding.h"
#include "backends/core/timeline/node.h"

/// How `export`'s options shape the audio. What a format cannot hold is a `bad_export` Fault.
namespace vidlang {

/// The stream whose format `codec: "source"` asks for: of those that `main` plays, the one of the file `video`, or else
/// the one that it plays longest. Null if it plays none.
const AudioStream* followed_audio(const Node& main, const Source* video);

/// The format that the audio has by itself.
AudioFormat own_audio_format(const StreamFormat& stream);

/// The format of one stream in the export.
AudioFormat exported_audio_format(const StreamFormat& stream, const Encoding& encoding, const ExportOptions& options);

/// One stream of the export, with its ramps and dither.
AudioPlan plan_audio_stream(const Node& node, const Encoding& encoding, const ExportOptions& options);

}  // namespace vidlang
