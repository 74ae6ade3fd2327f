#pragma once

#include "backends/ffmpeg/probe/stream_scan.h"

namespace vidlang::ffmpeg {

/// Describes a scanned audio stream that has a first frame. Its times are on the container's clock.
AudioStream audio_facts(const Demuxer& input, int index, const StreamScan& seen);

}  // namespace vidlang::ffmpeg
