#pragma once

#include "backends/ffmpeg/copy/bitstream.h"

namespace vidlang::ffmpeg::h264 {

/// For 4:2:0 of that depth, with x264 on that preset at the seams.
std::unique_ptr<Bitstream> make_bitstream(int depth, int preset);

}  // namespace vidlang::ffmpeg::h264
