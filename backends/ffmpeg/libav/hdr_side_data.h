#pragma once

#include "backends/core/pixels/hdr_metadata.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// What the container states, and else what the first frame does.
HdrMetadata hdr_metadata_of(const AVStream& stream, const AVFrame& first);
void set_hdr_metadata(AVStream& stream, const HdrMetadata& hdr);

}  // namespace vidlang::ffmpeg
