#include "backends/ffmpeg/copy/bitstream.h"

#include "backends/ffmpeg/copy/h264_bitstream.h"

namespace vidlang::ffmpeg {

std::unique_ptr<Bitstream> bitstream_for(const Encoding& encoding, const VideoFormat& format) {
    // Seam options are written for the stock encoders.
    if (encoding.encoder.empty() && encoding.video == VideoCodec::h264) {
        return h264::make_bitstream(format.frames.pixels.depth, encoding.preset);
    }
    return nullptr;
}

}  // namespace vidlang::ffmpeg
