#include "backends/ffmpeg/copy/bitstreams/bitstream.h"

#include "backends/ffmpeg/copy/bitstreams/codecs.h"

namespace vidlang::ffmpeg {

std::unique_ptr<Bitstream> bitstream_for(const Encoding& encoding, const VideoFormat& format) {
    // Seam options are written for the stock encoders.
    switch (encoding.encoder.empty() ? encoding.video : VideoCodec::none) {
        case VideoCodec::h264:
            return h264::make_bitstream(encoding, format);
        case VideoCodec::hevc:
            return hevc::make_bitstream(encoding, format);
        case VideoCodec::vp9:
            return vp9::make_bitstream(format);
        case VideoCodec::av1:
            return av1::make_bitstream(format);
        case VideoCodec::prores:
            return prores::make_bitstream(encoding, format);
        case VideoCodec::dnxhd:
            return dnxhd::make_bitstream(format);
        default:
            return nullptr;
    }
}

}  // namespace vidlang::ffmpeg
