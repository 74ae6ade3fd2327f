#pragma once

#include "backends/ffmpeg/copy/bitstreams/bitstream.h"

/// Each is defined in the codec's own file, for an output of that format.
namespace vidlang::ffmpeg {

namespace h264 {
std::unique_ptr<Bitstream> make_bitstream(const Encoding& encoding, const VideoFormat& format);
}
namespace hevc {
std::unique_ptr<Bitstream> make_bitstream(const Encoding& encoding, const VideoFormat& format);
}
namespace vp9 {
std::unique_ptr<Bitstream> make_bitstream(const VideoFormat& format);
}
namespace av1 {
std::unique_ptr<Bitstream> make_bitstream(const VideoFormat& format);
}
namespace prores {
std::unique_ptr<Bitstream> make_bitstream(const Encoding& encoding, const VideoFormat& format);
}
namespace dnxhd {
std::unique_ptr<Bitstream> make_bitstream(const VideoFormat& format);
}

}  // namespace vidlang::ffmpeg
