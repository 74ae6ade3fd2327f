#pragma once

#include "backends/core/timeline/source.h"

namespace vidlang::ffmpeg {

/// Recorded radio, and files that were joined byte by byte, may change their rate or start their clock again. No
/// demuxer times those rightly, so such a stream is decoded to find its length, and is marked as counted.
void measure_changing_audio(Source& source);

}  // namespace vidlang::ffmpeg
