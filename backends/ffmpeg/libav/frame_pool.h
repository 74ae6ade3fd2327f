#pragma once

#include "backends/core/pixels/planes.h"
#include "backends/ffmpeg/libav/libav.h"

/// Memory for frames that is used again by every thread, decoder and chunk. Fresh pages from the kernel cost as much
/// as a colour pass, and FFmpeg's own pools start empty with each decoder.
namespace vidlang::ffmpeg {

/// Gives planes of at least the size `room` to a frame whose format is set. Its pixels are undefined.
void give_planes(AVFrame& frame, Size room);

/// Has an open decoder take its frames from there, if it runs on one thread.
void share_frame_pool(AVCodecContext& decoder);

}  // namespace vidlang::ffmpeg
