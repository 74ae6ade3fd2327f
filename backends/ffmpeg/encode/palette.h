#pragma once

#include <functional>

#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

using FrameSink = std::function<void(Frame)>;

/// Runs `paint` twice, so that no frame need be kept: once to choose 256 colours from its BGRA frames, and once to
/// give those frames to `sink` in them.
void paint_with_own_palette(const std::function<void(const FrameSink&)>& paint, const FrameSink& sink);

}  // namespace vidlang::ffmpeg
