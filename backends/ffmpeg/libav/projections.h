#pragma once

#include "backends/core/metadata/projection.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// The 360° and stereo flags of a video stream.
Projection projection_of(const AVStream& stream);
void set_projection(AVStream& stream, const Projection& projection);

}  // namespace vidlang::ffmpeg
