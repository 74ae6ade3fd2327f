#pragma once

#include <functional>

#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

using FrameSink = std::function<void(Frame)>;

/// Chooses 256 colours from the BGRA frames of `paint`, and gives those frames to `sink` in them. `paint` runs a second
/// time if its frames are too many to keep.
void paint_with_own_palette(const std::function<void(const FrameSink&)>& paint, const FrameSink& sink);

}  // namespace vidlang::ffmpeg
