#pragma once

#include <string>
#include <utility>
#include <vector>

#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/encode/encoder_options.h"
#include "backends/ffmpeg/libav/packets.h"

namespace vidlang::ffmpeg {

/// Everything that decides a video encoder's output. None of it depends on the machine, so that a chunk is the
/// same wherever it is encoded.
class VideoEncoderSettings {
public:
    /// `seam_options` and `seam_encoder` are those that a splice needs. Throws an `unsupported` Fault.
    VideoEncoderSettings(const VideoFormat& format, const Encoding& encoding, const OptionList& seam_options = {},
                         const std::string& seam_encoder = {});

    /// `is_alone` says that no other encoder runs beside it. That changes its speed and memory, and not its packets.
    CodecContext open(bool is_alone = false) const;
    /// From the working format to what the encoder takes; empty if they are the same.
    std::string conversion() const;
    /// Whether separately encoded runs can be joined, and are small enough to be worth keeping.
    bool is_chunkable() const;
    /// The most frames by which that encoder gives a packet after its turn to be shown.
    int reordering_of(const AVCodecContext& encoder) const;
    /// A rough figure for one running encoder.
    std::int64_t memory_bytes() const;
    /// The encoder and its options, for `explain` and for cache keys.
    std::string describe() const;
    std::vector<ExportWarning> warnings() const;

private:
    VideoFormat format_;
    Encoding encoding_;
    const AVCodec* codec_;
    AVPixelFormat layout_;
    EncoderOptions options_;
};

/// The pixels alone: a decoder's frame also carries its picture type and side data, which an encoder would obey.
Frame for_encoder(Frame frame, const AVCodecContext& encoder, std::int64_t stamp);

}  // namespace vidlang::ffmpeg
