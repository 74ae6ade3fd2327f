#pragma once

#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {

/// What the header tells of all that is not yet in `source`, whose video and audio streams must be.
SourceMetadata metadata_of(const Source& source, const Demuxer& input);

}  // namespace vidlang::ffmpeg
