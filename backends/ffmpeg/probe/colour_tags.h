#pragma once

#include "backends/core/pixels/colour_space.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// A frame's primaries, transfer and matrix. What it leaves open is taken from its size and its other tags.
ColourSpace colour_tags_of(const AVFrame& frame, Size stored);

}  // namespace vidlang::ffmpeg
